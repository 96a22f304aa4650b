#include "common/settings/lzw.hpp"

#include "optimized/algorithms.hpp"
#include "optimized/lzw/decoder.hpp"
#include "optimized/lzw/encoder.hpp"

namespace pmzip::optimized {
namespace {

// Calls `action` with the orders as a constant, so that a phrase's escapes are unrolled.
template <int kTop = settings::kLzwOrder.max, class Action>
auto with_orders(int order, Action action) {
  if constexpr (kTop > 0) {
    if (order < kTop) return with_orders<kTop - 1>(order, action);
  }
  return action.template operator()<lzw::Orders{kTop, 0}>();
}

}  // namespace

Bytes encode_lzw(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  const settings::Lzw chosen(codec);
  return with_orders(chosen.order, [&]<lzw::Orders kOrders>() {
    return lzw::Encoder<kOrders>(chosen.entries, chosen.flat, text).encode(checkpoints);
  });
}

void decode_lzw(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                Checkpoints& checkpoints) {
  const settings::Lzw chosen(codec);
  with_orders(chosen.order, [&]<lzw::Orders kOrders>() {
    lzw::Decoder<kOrders>(chosen.entries, chosen.flat, text).decode(stream, checkpoints);
  });
}

std::uint64_t lzw_memory(const Codec& codec, std::uint64_t size) {
  const settings::Lzw chosen(codec);
  return with_orders(chosen.order, [&]<lzw::Orders kOrders>() {
    const lzw::Capacity capacity(kOrders, chosen.entries, size);
    return std::max(lzw::Encoder<kOrders>::memory(capacity),
                    lzw::Decoder<kOrders>::memory(capacity));
  });
}

}  // namespace pmzip::optimized
