#include "common/settings/lz77.hpp"

#include "optimized/algorithms.hpp"
#include "optimized/coders/primitives.hpp"
#include "optimized/lz77/copy.hpp"
#include "optimized/lz77/dictionaries.hpp"
#include "optimized/lz77/finder.hpp"

namespace pmzip::optimized {
namespace lz77 {
namespace {

std::size_t largest_buffer(const settings::Lz77& settings, std::uint64_t size) {
  return std::min<std::uint64_t>(settings.buffer, size);
}

// The positions that the dictionaries of `order` must have room for.
std::size_t room_at(int order, const settings::Lz77& settings, std::uint64_t size) {
  return order <= settings.order ? largest_buffer(settings, size) : 0;
}

template <std::size_t TopOrder>
class Encoder {
 public:
  Encoder(const settings::Lz77& settings, std::size_t size)
      : settings_(settings),
        finder_(largest_buffer(settings, size)),
        order1_(room_at(1, settings, size)),
        order2_(room_at(2, settings, size)) {}

  Bytes encode(ByteView text, Checkpoints& checkpoints) {
    Bytes stream;
    stream.reserve(kNoiseExpansion * text.size());
    BitWriter bits(stream);
    for (std::size_t start = 0; start < text.size(); start += settings_.buffer) {
      const ByteView buffer = text.subspan(start, largest_buffer(settings_, text.size() - start));
      finder_.index(buffer, checkpoints);
      if constexpr (TopOrder >= 1) order1_.index(buffer);
      if constexpr (TopOrder >= 2) order2_.index(buffer);
      for (std::size_t p = 0; p < buffer.size(); checkpoints.pass(start + p)) {
        const std::size_t stop = checkpoints.next_stop(start + buffer.size()) - start;
        while (p < stop) p += write_phrase<TopOrder>(bits, buffer, p);
      }
    }
    bits.finish();
    return stream;
  }

 private:
  template <std::size_t Order>
  std::size_t index_of(std::size_t position) const {
    return Order == 0 ? position : Order == 1 ? order1_[position] : order2_[position];
  }

  // §5, from `Order` down. Returns the phrase's length.
  template <std::size_t Order>
  std::size_t write_phrase(BitWriter& bits, ByteView buffer, std::size_t p) const {
    if (const std::size_t count = index_of<Order>(p); count >= settings_.threshold[Order]) {
      const std::size_t limit = std::min(longest_match(Order), buffer.size() - p);
      const Match match = finder_.find(p - Order, Order + limit);
      if (match.length >= Order + kShortestMatch) {
        const std::size_t length = match.length - Order;
        const std::size_t width = ceil_log2(count);
        bits.write((length - 1) << width | index_of<Order>(match.position + Order),
                   kLengthBits + width);
        return length;
      }
      bits.write(0, kLengthBits);
    }
    if constexpr (Order > 0) {
      return write_phrase<Order - 1>(bits, buffer, p);
    } else {
      bits.write(buffer[p], 8);
      return 1;
    }
  }

  settings::Lz77 settings_;
  MatchFinder finder_;
  Indices<1> order1_;
  Indices<2> order2_;
};

template <std::size_t TopOrder>
class Decoder {
 public:
  Decoder(const settings::Lz77& settings, std::span<std::uint8_t> text)
      : settings_(settings),
        text_(text),
        order1_(room_at(1, settings, text.size())),
        order2_(room_at(2, settings, text.size())) {}

  void decode(ByteView stream, Checkpoints& checkpoints) {
    BitReader bits(stream);
    for (std::size_t start = 0; start < text_.size(); start += settings_.buffer) {
      const Buffer buffer = text_.subspan(start, largest_buffer(settings_, text_.size() - start));
      if constexpr (TopOrder >= 1) order1_.start(buffer.data());
      if constexpr (TopOrder >= 2) order2_.start(buffer.data());
      for (std::size_t p = 0; p < buffer.size(); checkpoints.pass(start + p)) {
        const std::size_t stop = checkpoints.next_stop(start + buffer.size()) - start;
        while (p < stop) p += read_phrase<TopOrder>(bits, buffer, p);
        bits.require_no_overrun();
      }
    }
    bits.finish();
  }

 private:
  using Buffer = std::span<std::uint8_t>;

  template <std::size_t Order>
  Dictionaries<Order>& dictionaries() {
    if constexpr (Order == 1) {
      return order1_;
    } else {
      return order2_;
    }
  }

  // §4, from `Order` down. Returns the phrase's length.
  template <std::size_t Order>
  [[gnu::always_inline]] std::size_t read_phrase(BitReader& bits, Buffer buffer, std::size_t p) {
    const Match match = read_match<Order>(bits, p);
    if (match.length != 0) [[likely]] {
      if (p + match.length > buffer.size() || (Order == 2 && match.length > longest_match(2))) {
        const bool overshoots = &buffer[p] + match.length > text_.data() + text_.size();
        bits.reject(overshoots ? ErrorCode::overshoot : ErrorCode::bad_length);
      }
      copy_match<longest_match(0)>(&buffer[p], &buffer[match.position], match.length);
      context_end_ = &buffer[match.position] + match.length;
      return match.length;
    }
    if constexpr (Order > 0) {
      return read_phrase<Order - 1>(bits, buffer, p);
    } else {
      buffer[p] = static_cast<std::uint8_t>(bits.read(8));
      context_end_ = &buffer[p] + 1;
      return 1;
    }
  }

  // The length is 0 if the order escapes or is not used.
  template <std::size_t Order>
  [[gnu::always_inline]] Match read_match(BitReader& bits, std::size_t p) {
    if (p <= Order) return {};
    if constexpr (Order == 0) {
      const Match match = read_fields(bits, p);
      if (match.position >= p) bits.reject(ErrorCode::bad_index);
      return match;
    } else {
      Dictionaries<Order>& all = dictionaries<Order>();
      const auto& list = all.list_of(context_end_);
      const std::size_t threshold = settings_.threshold[Order];
      // N is between the list's size and that plus the backlog. The backlog can wait if the order
      // is used, and an index has the same width, at both ends.
      if (list.size() < threshold ||
          list.size() + all.backlog(p) > std::size_t{1} << ceil_log2(list.size())) [[unlikely]] {
        if (list.size() + all.backlog(p) >= threshold) all.catch_up(p);
        if (list.size() < threshold) return {};
      }
      const auto [index, length] = read_fields(bits, list.size());
      if (index >= list.size()) [[unlikely]] {
        all.catch_up(p);
        if (index >= list.size()) bits.reject(ErrorCode::bad_index);
      }
      return {all.position(list, index), length};
    }
  }

  // Gives the index among `count` in place of a position, and two zeros for an escape.
  [[gnu::always_inline]] static Match read_fields(BitReader& bits, std::size_t count) {
    const std::uint64_t window = bits.peek();
    const std::size_t field = window >> (64 - kLengthBits);
    bits.skip(kLengthBits);
    if (field == 0) return {};
    const std::uint64_t width = ceil_log2(count);
    bits.skip(width);
    return {primitives::top_bits(window << kLengthBits, width), field + 1};
  }

  settings::Lz77 settings_;
  Buffer text_;
  // A match's source ends with the same context as its copy, and can be read without waiting for
  // it.
  const std::uint8_t* context_end_ = nullptr;
  Dictionaries<1> order1_;
  Dictionaries<2> order2_;
};

}  // namespace
}  // namespace lz77

Bytes encode_lz77(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  const settings::Lz77 settings(codec);
  if (settings.order == 0) return lz77::Encoder<0>(settings, text.size()).encode(text, checkpoints);
  if (settings.order == 1) return lz77::Encoder<1>(settings, text.size()).encode(text, checkpoints);
  return lz77::Encoder<2>(settings, text.size()).encode(text, checkpoints);
}

void decode_lz77(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                 Checkpoints& checkpoints) {
  const settings::Lz77 settings(codec);
  if (settings.order == 0) return lz77::Decoder<0>(settings, text).decode(stream, checkpoints);
  if (settings.order == 1) return lz77::Decoder<1>(settings, text).decode(stream, checkpoints);
  lz77::Decoder<2>(settings, text).decode(stream, checkpoints);
}

std::uint64_t lz77_memory(const Codec& codec, std::uint64_t size) {
  using namespace lz77;
  const settings::Lz77 settings(codec);
  const std::size_t room1 = room_at(1, settings, size);
  const std::size_t room2 = room_at(2, settings, size);
  return std::max(MatchFinder::footprint(largest_buffer(settings, size)) +
                      Indices<1>::footprint(room1) + Indices<2>::footprint(room2),
                  Dictionaries<1>::footprint(room1) + Dictionaries<2>::footprint(room2));
}

}  // namespace pmzip::optimized
