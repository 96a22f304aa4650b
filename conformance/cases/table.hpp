#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/cases/profile.hpp"
#include "conformance/cases/scope.hpp"
#include "conformance/texts/recipe.hpp"

// The rule cases: for each codec, a few texts and settings that between them try every rule well.
// They are in table/CODEC.txt, which ci/find-cases writes.
namespace pmzip::conformance {

struct RuleCase {
  Codec codec;
  Recipe recipe;
  // `hash_of` the text.
  std::string hash;
  // The names of the rules that the case was chosen for. It reaches many more.
  std::vector<std::string> rules;
  // For a case that was written and not found: what it is for. The search keeps such a case.
  std::string purpose;
  // For a case that is needed only if some settings cannot be had: which can, such as "zip98".
  std::string within;
};

// In the order in which to try them.
std::vector<RuleCase> rule_cases(const CodecInfo& info);

// The form of a table's file. Throws `bad_argument`.
std::vector<RuleCase> parse_cases(std::string_view file);
std::string format_cases(const std::vector<RuleCase>& cases);

std::string hash_of(ByteView text);

// A text that the reference has encoded.
struct EncodedText {
  // As zip98 if that is the scope's format, as the message of an empty sample if the scope is
  // primed, and otherwise raw. The profile has the scope's rules.
  EncodedText(const Scope& scope, const Codec& settings, Bytes plain);

  Codec codec;
  Bytes text;
  Profile profile;
  Bytes stream;
};

}  // namespace pmzip::conformance
