#include "reference/ppmc/model.hpp"

#include <algorithm>
#include <numeric>

namespace pmzip::reference {

void ContextModel::encode(ByteView before, std::uint8_t byte, RangeEncoder& encoder) {
  code(before, [&](const Bytes& bytes, const Weights& weights) {
    const std::size_t option = std::find(bytes.begin(), bytes.end(), byte) - bytes.begin();
    encoder.encode(weights, option);
    return option;
  });
}

std::uint8_t ContextModel::decode(ByteView before, RangeDecoder& decoder) {
  return code(before,
              [&](const Bytes&, const Weights& weights) { return decoder.decode(weights); });
}

// §4
int ContextModel::highest_order(ByteView before) const {
  return static_cast<int>(std::min<std::size_t>(settings_.order, before.size()));
}

ContextModel::Context& ContextModel::context_of(ByteView before, int order) {
  return contexts_[std::string(before.end() - order, before.end())];
}

// §5.1
std::uint8_t ContextModel::code(ByteView before, const CodeChoice& code_choice) {
  Excluded excluded{};
  for (int order = highest_order(before); order >= 0; --order) {
    const Context& context = context_of(before, order);
    Weights weights(context.size() + 1);
    for (std::size_t place = 0; place < context.size(); ++place) {
      weights[place] = excluded[context.symbols()[place]] ? 0 : context.counts()[place];
    }
    if (total_of(weights) == 0) continue;
    weights.back() = static_cast<std::uint32_t>(context.size());

    const std::size_t option = code_choice(context.symbols(), weights);
    const bool found = option < context.size();
    trace_.step(
        {.section = "ppmc 5.1",
         .choice = found ? "symbol" : "escape",
         .offset = before.size(),
         .length = found ? 1U : 0U,
         .order = order,
         .fields = {
             {"option", option}, {"weight", weights[option]}, {"total", total_of(weights)}}});
    if (found) {
      const std::uint8_t byte = context.symbols()[option];
      update(before, order, byte);
      return byte;
    }
    for (const std::uint8_t byte : context.symbols()) excluded[byte] = true;
  }
  const std::uint8_t byte = code_literal(before.size(), excluded, code_choice);
  update(before, 0, byte);
  return byte;
}

// §5.2
std::uint8_t ContextModel::code_literal(std::size_t position, const Excluded& excluded,
                                        const CodeChoice& code_choice) {
  Bytes bytes(excluded.size());
  std::iota(bytes.begin(), bytes.end(), std::uint8_t{0});
  Weights weights;
  for (const bool is_excluded : excluded) weights.push_back(is_excluded ? 0 : 1);
  if (total_of(weights) == 0) throw Violation(ErrorCode::bad_escape, "ppmc 5.2");

  const std::uint8_t byte = bytes[code_choice(bytes, weights)];
  trace_.step({.section = "ppmc 5.2",
               .choice = "literal",
               .offset = position,
               .length = 1,
               .fields = {{"byte", byte}, {"total", total_of(weights)}}});
  return byte;
}

// §6
void ContextModel::update(ByteView before, int lowest_order, std::uint8_t byte) {
  for (int order = lowest_order; order <= highest_order(before); ++order) {
    Context& context = context_of(before, order);
    if (!context.contains(byte)) ++entries_;
    context.count(byte, settings_.ceiling);
  }
  if (entries_ >= settings_.entries) {
    contexts_.clear();
    entries_ = 0;
  }
}

}  // namespace pmzip::reference
