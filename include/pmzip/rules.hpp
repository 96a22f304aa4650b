#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "pmzip/codec.hpp"

/// The reference names each rule of the specs as it applies it. That tells which rules a text has
/// exercised, and which of them came just before another implementation went wrong.
namespace pmzip::reference {

enum class RuleKind {
  ordinary,   ///< a case of coding or learning, a cap, or one side of a boundary
  event,      ///< the model is reorganised, as by a rescale or a restart; traces show these
  rejection,  ///< a decoder refuses the stream
};

/// Who can apply a rule.
enum class RuleSide { both, encoder, decoder };

struct Rule {
  /// Unique, such as "ppmii.restart".
  std::string_view name;
  /// Where it is specified, such as "ppmii 2.2".
  std::string_view section;
  /// What happens, in one sentence.
  std::string_view summary;
  RuleKind kind = RuleKind::ordinary;
  RuleSide side = RuleSide::both;
  /// Whether some input can reach the rule at a codec's settings. If null, at any.
  bool (*condition)(const Codec&) = nullptr;

  bool is_possible(const Codec& codec) const { return condition == nullptr || condition(codec); }
};

using RuleField = std::pair<std::string_view, std::int64_t>;

/// One application of a rule.
struct Firing {
  /// Lives as long as the program, so its address identifies it.
  const Rule* rule = nullptr;
  /// How many bytes of the text, and bits of the stream, the steps so far have covered.
  std::uint64_t offset = 0;
  double position = 0;
  /// The state behind it, such as {"floor", 1200}. Valid only while the listener runs.
  std::span<const RuleField> fields;
};

using RuleListener = std::function<void(const Firing&)>;
using Rules = std::vector<const Rule*>;

/// Every rule that a raw stream of the codec's algorithm may meet, with those of its coder.
PMZIP_API Rules rules_of(const CodecInfo& info);
/// Every rule that a zip98 stream may meet.
PMZIP_API Rules zip98_rules();
/// The rules of the pmz frame alone.
PMZIP_API Rules frame_rules();

}  // namespace pmzip::reference
