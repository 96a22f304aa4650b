#pragma once

#include <bit>
#include <cstring>
#include <span>

#include "optimized/coders/range_coder.hpp"
#include "optimized/ppmc/lists_avx2.hpp"
#include "optimized/support/checkpoints.hpp"

// The models are written once, over a "side" that makes each choice: the encoder's from the text,
// and the decoder's from the stream.
namespace pmzip::optimized::ppmc {

// A list of `size` entries that weigh `sum` in all, and then the escape.
struct Options {
  const std::uint16_t* tails;
  std::uint32_t size;
  std::uint32_t sum;
  std::uint32_t escape;
};

// Eight bytes, of which the first is the highest.
inline std::uint64_t eight_bytes_at(const std::uint8_t* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return std::endian::native == std::endian::little ? __builtin_bswap64(word) : word;
}

// How many bytes below `byte` are not excluded.
std::uint32_t rank_of_literal(const ByteSet& excluded, std::uint32_t byte);
std::uint8_t literal_of_rank(const ByteSet& excluded, std::uint32_t rank);

template <class ScanType>
struct Encoding {
  using Scan = ScanType;
  static constexpr bool kKnowsText = true;

  // Codes the entry at `index`, or the escape if that is past the list. Returns `index`.
  std::uint32_t code_option(const Options& options, std::uint32_t index) {
    const std::uint32_t total = options.sum + options.escape;
    if (index < options.size) [[likely]] {
      coder.encode(options.sum - options.tails[index], count_at(options.tails, index), total);
    } else {
      coder.encode(options.sum, options.escape, total);
    }
    return index;
  }

  // Returns the index of the byte at `position`, or one past the list for the escape.
  std::uint32_t code_byte(const Options& options, const std::uint8_t* symbols,
                          std::size_t position) {
    return code_option(options, Scan::find(symbols, options.size, text[position]));
  }

  std::uint8_t code_literal(const ByteSet& excluded, std::uint32_t total, std::size_t position) {
    coder.encode(rank_of_literal(excluded, text[position]), 1, total);
    return text[position];
  }

  // Returns the byte from the text, so that the next context need not wait for the model.
  std::uint8_t settle(std::size_t position, std::uint8_t /*byte*/) const { return text[position]; }

  void require_certain() const {}

  range_coder::Encoder coder;
  ByteView text;
};

template <class ScanType>
struct Decoding {
  using Scan = ScanType;
  static constexpr bool kKnowsText = false;

  std::uint32_t code_option(const Options& options) {
    const std::uint32_t target = coder.target(options.sum + options.escape);
    if (target >= options.sum) [[unlikely]] {
      coder.accept(options.sum, options.escape);
      return options.size;
    }
    const std::uint32_t index = Scan::locate(options.tails, options.sum - 1 - target);
    coder.accept(options.sum - options.tails[index], count_at(options.tails, index));
    if (index >= options.size) __builtin_unreachable();
    return index;
  }

  std::uint32_t code_byte(const Options& options, const std::uint8_t* /*symbols*/,
                          std::size_t /*position*/) {
    return code_option(options);
  }

  std::uint8_t code_literal(const ByteSet& excluded, std::uint32_t total,
                            std::size_t /*position*/) {
    if (total == 0) coder.fail(ErrorCode::bad_escape);
    const std::uint32_t rank = coder.target(total);
    coder.accept(rank, 1);
    return literal_of_rank(excluded, rank);
  }

  std::uint8_t settle(std::size_t position, std::uint8_t byte) const {
    return text[position] = byte;
  }

  void require_certain() const { coder.require_certain(); }

  range_coder::Decoder coder;
  std::span<std::uint8_t> text;
};

class Avx2Scan;

// `Model` is made from the settings and the size of the text, and its `code_text` takes a side.
template <class Model, class Settings>
Bytes encode_with(const Settings& settings, ByteView text, Checkpoints& checkpoints) {
  Bytes stream;
  with_best_kernels<PlainScan, Avx2Scan>([&]<class Scan>(Scan) {
    Encoding<Scan> side{range_coder::Encoder(stream), text};
    Model(settings, text.size()).code_text(side, checkpoints);
    side.coder.finish();
  });
  return stream;
}

template <class Model, class Settings>
void decode_with(const Settings& settings, ByteView stream, std::span<std::uint8_t> text,
                 Checkpoints& checkpoints) {
  with_best_kernels<PlainScan, Avx2Scan>([&]<class Scan>(Scan) {
    Decoding<Scan> side{range_coder::Decoder(stream), text};
    Model(settings, text.size()).code_text(side, checkpoints);
    side.coder.finish();
  });
}

}  // namespace pmzip::optimized::ppmc
