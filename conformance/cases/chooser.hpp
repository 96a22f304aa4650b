#pragma once

#include <deque>
#include <string>
#include <vector>

#include "conformance/cases/table.hpp"

namespace pmzip::conformance {

struct ChosenCase {
  // Such as "rule case 12 of ppmii".
  std::string name;
  Recipe recipe;
  EncodedText encoded;
};

// Gives the cases that try every rule within a scope, roughly the shortest first:
//  1. the table's cases, with their settings moved into the scope;
//  2. mixed texts at middling limits, for slips that no rule names;
//  3. if fixed settings have left rules untried: texts that fill the model, and scaled-up cases.
class CaseChooser {
 public:
  // No text is longer than `max_size`.
  CaseChooser(Scope scope, std::uint64_t max_size);

  const Scope& scope() const { return scope_; }

  // The case with this number, from 0, if there is one of at most `max_size` bytes. The reference
  // encodes each case only once, and not before it is asked for.
  const ChosenCase* at(std::size_t number, std::uint64_t max_size = UINT64_MAX);

  // Once all cases are given: whether a longer text was passed over that might reach the rule.
  bool needs_longer_text(const reference::Rule& rule) const;

 private:
  enum class Role {
    always,
    if_useful,  // if it takes further some rule that it aims at
    filler,     // the same, and it is cut where it stops being useful
  };
  struct Candidate {
    std::string name;
    Codec codec;
    Recipe recipe;
    Role role;
    // Places in the list of rules.
    std::vector<std::size_t> aims;
  };
  struct RuleState {
    Depth depth = Depth::unreached;
    // How many long candidates have been encoded for its sake.
    int attempts = 0;
    bool needs_longer_text = false;
  };

  void add_table_cases(const std::vector<RuleCase>& table);
  void add_mixed_texts();
  void add_fillers();
  void add_scaled_cases(const std::vector<RuleCase>& table);
  Candidate candidate_of(const std::vector<RuleCase>& table, std::size_t index) const;

  bool is_wanted(std::size_t place) const;
  void consider(const Candidate& candidate);
  std::uint64_t useful_size(const Profile& profile) const;

  Scope scope_;
  std::uint64_t max_size_;
  reference::Rules rules_;
  std::vector<RuleState> states_;
  std::deque<Candidate> candidates_;
  std::deque<ChosenCase> chosen_;
  // The bytes that may still be encoded in the mere hope that they are useful.
  std::uint64_t budget_;
};

}  // namespace pmzip::conformance
