#pragma once

// spec/ppmc.md §4 to §6

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <unordered_map>

#include "common/settings/ppmc.hpp"
#include "reference/coders/range_coder.hpp"
#include "reference/ppmc/list.hpp"

namespace pmzip::reference {

class ContextModel {
 public:
  ContextModel(const settings::Ppmc& settings, Trace& trace) : settings_(settings), trace_(trace) {}

  // Each codes the byte that follows `before`, and learns it.
  void encode(ByteView before, std::uint8_t byte, RangeEncoder& encoder);
  std::uint8_t decode(ByteView before, RangeDecoder& decoder);

 private:
  using Context = FrequencyList<std::uint8_t>;
  using Excluded = std::array<bool, 256>;
  // Writes or reads one choice, and gives the option. The options are `bytes`, then any escape.
  using CodeChoice = std::function<std::size_t(const Bytes& bytes, const Weights& weights)>;

  std::uint8_t code(ByteView before, const CodeChoice& code_choice);
  std::uint8_t code_literal(std::size_t position, const Excluded& excluded,
                            const CodeChoice& code_choice);
  void update(ByteView before, int lowest_order, std::uint8_t byte);
  int highest_order(ByteView before) const;
  Context& context_of(ByteView before, int order);

  settings::Ppmc settings_;
  Trace& trace_;
  std::unordered_map<std::string, Context> contexts_;
  std::size_t entries_ = 0;
};

}  // namespace pmzip::reference
