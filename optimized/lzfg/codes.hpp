#pragma once

#include <algorithm>
#include <cstdint>

#include "common/settings/lzfg.hpp"
#include "optimized/coders/primitives.hpp"

// The parameters of the codes (§4), which both directions need.
namespace pmzip::optimized::lzfg {

// What an escape is coded as (§4.3), which is all that tells the three sets of codes apart.
enum class Escape { run, node, leaf };

inline constexpr std::size_t kLongestRun = 63;
inline constexpr StartStepStop kRunCode{0, 1, kLongestRun};

// §4.2. Only the baseline has the extension 0, which announces a run.
template <Escape Kind>
inline constexpr std::size_t kLeastExtension = Kind == Escape::run ? 0 : 1;

template <Escape Kind>
StartStepStop extension_code(std::size_t max_length) {
  return {1 - kLeastExtension<Kind>, 1, max_length + 1 - kLeastExtension<Kind>};
}

inline StartStepStop baseline_rank_code(std::size_t leaves) {
  return {std::max<std::uint64_t>(ceil_log2(leaves), 3) - 3, 3, leaves};
}

// §6.3: the order at which the next phrase starts, by the rule L + C − 1.
inline std::size_t order_after_match(std::size_t top_order, std::size_t order, std::size_t length) {
  return std::min(top_order, length + order - 1);
}

// Calls `work.operator()<Kind>()` with the codec's kind of escape.
template <class Work>
auto with_escape(const settings::Lzfg& settings, Work work) {
  if (settings.escape_as_node) return work.template operator()<Escape::node>();
  if (settings.escape_as_leaf) return work.template operator()<Escape::leaf>();
  return work.template operator()<Escape::run>();
}

// A coder calls its watcher with the model and the count of bytes known, after making room and
// after each update. This one compiles to nothing.
struct Unwatched {
  void operator()(const auto&, std::size_t) const {}
};

}  // namespace pmzip::optimized::lzfg
