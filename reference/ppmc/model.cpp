#include "reference/ppmc/model.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "reference/ppmc/rules.hpp"

namespace pmzip::reference {

void ContextModel::encode(ByteView before, std::uint8_t byte, RangeEncoder& encoder) {
  code(before, [&](ByteView bytes, const Weights& weights) {
    const std::size_t option = std::find(bytes.begin(), bytes.end(), byte) - bytes.begin();
    encoder.encode(weights, option);
    return option;
  });
}

std::uint8_t ContextModel::decode(ByteView before, RangeDecoder& decoder) {
  return code(before, [&](ByteView, const Weights& weights) { return decoder.decode(weights); });
}

// §4: no context reaches before the start of the text.
int ContextModel::highest_order(ByteView before) const {
  return static_cast<int>(std::min<std::size_t>(settings_.order, before.size()));
}

ContextModel::Context& ContextModel::context_of(ByteView before, int order) {
  return contexts_[std::string(before.end() - order, before.end())];
}

// §5.1: tries the contexts from the longest down. An escape says that the byte is none of its
// list's, so those are excluded: shorter contexts waste no weight on them. The escape weighs as
// much as the list has entries (method C), since each entry was once a byte that the list lacked.
std::uint8_t ContextModel::code(ByteView before, const CodeChoice& code_choice) {
  using ppmc::kRules;
  report_.begin_byte(before);
  std::array<bool, 256> excluded{};
  Weights weights;
  for (int order = highest_order(before); order >= 0; --order) {
    const Context& context = context_of(before, order);
    weights = context.counts();
    for (std::size_t place = 0; place < context.size(); ++place) {
      if (excluded[context.symbols()[place]]) weights[place] = 0;
    }
    if (total_of(weights) == 0) {
      trace_.apply(weights.empty() ? kRules["ppmc.pass_empty"] : kRules["ppmc.pass_excluded"]);
      continue;
    }
    weights.push_back(static_cast<std::uint32_t>(context.size()));

    const std::size_t option = code_choice(context.symbols(), weights);
    report_.choice(before, order, context, weights, option);
    if (option < context.size()) {
      const std::uint8_t byte = context.symbols()[option];
      update(before, order, byte);
      return byte;
    }
    for (const std::uint8_t byte : context.symbols()) excluded[byte] = true;
  }
  const std::uint8_t byte = code_literal(before, code_choice);
  update(before, 0, byte);
  return byte;
}

// §5.2: a byte that no context knows is as likely as any other that is not excluded. The excluded
// bytes are those of order 0, which has all that any longer context has (§6.1).
std::uint8_t ContextModel::code_literal(ByteView before, const CodeChoice& code_choice) {
  static constexpr auto kEveryByte = [] {
    std::array<std::uint8_t, 256> bytes{};
    std::iota(bytes.begin(), bytes.end(), std::uint8_t{0});
    return bytes;
  }();
  Weights weights(kEveryByte.size(), 1);
  for (const std::uint8_t byte : context_of(before, 0).symbols()) weights[byte] = 0;
  const std::int64_t total = total_of(weights);
  if (total == 0) trace_.reject(ppmc::kRules["ppmc.bad_escape"], ErrorCode::bad_escape);

  const std::uint8_t byte = kEveryByte[code_choice(kEveryByte, weights)];
  report_.literal(before.size(), byte, total);
  return byte;
}

// §6.1: only the contexts that were tried count the byte (update exclusion), so a short context
// learns what the longer ones fail to predict, which is when it is asked.
// §6.2: to bound the memory, a full model forgets everything. The text, and so the contexts, stay.
void ContextModel::update(ByteView before, int lowest_order, std::uint8_t byte) {
  for (int order = lowest_order; order <= highest_order(before); ++order) {
    Context& context = context_of(before, order);
    const Counted counted = context.count(byte, settings_.ceiling);
    report_.count(order, context, counted);
    if (counted.is_new) ++entries_;
  }
  report_.end_byte(entries_);
  if (entries_ >= settings_.entries) {
    contexts_.clear();
    entries_ = 0;
  }
}

}  // namespace pmzip::reference
