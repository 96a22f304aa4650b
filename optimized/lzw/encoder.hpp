#pragma once

#include "optimized/algorithms.hpp"
#include "optimized/lzw/contexts.hpp"
#include "optimized/lzw/tries.hpp"

namespace pmzip::optimized::lzw {

template <Orders kOrders>
class Encoder {
 public:
  Encoder(std::uint32_t limit, bool flat, ByteView text)
      : limit_(limit),
        flat_(flat),
        text_(text),
        contexts_(Capacity(kOrders, limit, text.size())),
        tries_(Capacity(kOrders, limit, text.size())) {}

  static std::uint64_t memory(Capacity capacity) {
    return Contexts<kOrders, Dictionary>::memory(capacity) + Tries::memory(capacity);
  }

  Bytes encode(Checkpoints& checkpoints) {
    Bytes stream;
    stream.reserve(kNoiseExpansion * text_.size());
    BitWriter out(stream);
    const std::uint8_t* const end = text_.data() + text_.size();
    std::uint32_t count = 0;
    for (const std::uint8_t* next = text_.data(); next != end;
         checkpoints.pass(next - text_.data())) {
      const std::uint8_t* const stop = text_.data() + checkpoints.next_stop(text_.size());
      while (next < stop) {
        if (count >= limit_) [[unlikely]] {
          contexts_.clear();
          tries_.clear();
          count = 0;
        }
        next = phrase<kOrders.top>(out, next, end, count);
      }
    }
    out.finish();
    return stream;
  }

 private:
  struct Dictionary {
    std::uint32_t context;
    std::uint32_t gained;
  };

  // §4, from the context of `kOrder` down. Returns where the next phrase starts.
  template <int kOrder>
  [[gnu::always_inline]] const std::uint8_t* phrase(BitWriter& out, const std::uint8_t* next,
                                                    const std::uint8_t* end, std::uint32_t& count) {
    if constexpr (kOrder < kOrders.bottom) {
      out.write(*next, 8);
      return next + 1;
    } else {
      if (has_context(kOrders, kOrder, next - text_.data())) [[likely]] {
        const std::uint32_t context = context_before<kOrder>(next);
        Dictionary& dictionary = contexts_.template find<kOrder>(context);
        if (dictionary.gained == 0) [[unlikely]]
          contexts_.claim(dictionary, context);
        const std::uint64_t entries = ++dictionary.gained;
        ++count;
        const Tries::Match match =
            tries_.match_and_grow(contexts_.number_of(dictionary), next, end, entries);
        if (flat_) {
          out.write_flat(match.index, entries);
        } else {
          out.write_phased(match.index, entries);
        }
        if (match.end != next) [[likely]]
          return match.end;
      }
      return phrase<kOrder - 1>(out, next, end, count);
    }
  }

  // The earliest byte is the lowest, which on most CPUs makes this one load.
  template <int kOrder>
  std::uint32_t context_before(const std::uint8_t* next) const {
    if (kOrder == kOrders.bottom && next == text_.data()) return 0;
    std::uint32_t context = 0;
    for (int i = 0; i < kOrder; ++i) context |= std::uint32_t{next[i - kOrder]} << 8 * i;
    return context;
  }

  std::uint32_t limit_;
  bool flat_;
  ByteView text_;
  Contexts<kOrders, Dictionary> contexts_;
  Tries tries_;
};

}  // namespace pmzip::optimized::lzw
