#pragma once

// spec/ppmc.md §4 to §6: predicts each byte from those that have followed the same context before,
// and falls back on ever shorter contexts until one knows the byte.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <unordered_map>

#include "common/settings/ppmc.hpp"
#include "reference/coders/range_coder.hpp"
#include "reference/ppmc/list.hpp"
#include "reference/ppmc/reporter.hpp"

namespace pmzip::reference {

class ContextModel {
 public:
  ContextModel(const settings::Ppmc& settings, Trace& trace)
      : settings_(settings), trace_(trace), report_(settings, trace) {}

  // Each codes the byte that follows `before`, and learns it.
  void encode(ByteView before, std::uint8_t byte, RangeEncoder& encoder);
  std::uint8_t decode(ByteView before, RangeDecoder& decoder);

  std::size_t restarts() const { return report_.restarts(); }

 private:
  using Context = ppmc::Context;
  // Writes or reads one choice, and gives the option. The options are `bytes`, then any escape.
  using CodeChoice = std::function<std::size_t(ByteView bytes, const Weights& weights)>;

  std::uint8_t code(ByteView before, const CodeChoice& code_choice);
  std::uint8_t code_literal(ByteView before, const CodeChoice& code_choice);
  void update(ByteView before, int lowest_order, std::uint8_t byte);
  int highest_order(ByteView before) const;
  Context& context_of(ByteView before, int order);

  settings::Ppmc settings_;
  Trace& trace_;
  ppmc::Reporter report_;
  std::unordered_map<std::string, Context> contexts_;
  std::size_t entries_ = 0;
};

}  // namespace pmzip::reference
