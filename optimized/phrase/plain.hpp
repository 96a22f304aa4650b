#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "optimized/phrase/layout.hpp"

// The work on 16 or 32 values at a time, for any CPU. avx2.hpp has the same functions.
namespace pmzip::optimized::phrase {

inline constexpr std::uint32_t kPrecision = 15;
inline constexpr std::uint32_t kTotal = 1 << kPrecision;

// §4.1. The start of symbol 0 is always 0, so its place holds a label: check × 256 + 255 − uses.
struct alignas(32) Model {
  std::array<std::uint16_t, kSymbols> starts;

  std::uint32_t check() const { return starts[0] >> 8; }
  std::uint32_t countdown() const { return starts[0] & 0xFF; }
};

constexpr std::uint16_t first_label(std::uint32_t check) {
  return static_cast<std::uint16_t>(check << 8 | 0xFF);
}

// What each start's gap to its target is multiplied by, in units of 1/65536.
struct alignas(32) Paces {
  std::array<std::int16_t, kSymbols> of_start;
};

// §4.3: for each symbol, what the starts move towards.
inline constexpr auto kTargets = [] {
  std::array<Model, kSymbols> targets{};
  for (std::uint32_t symbol = 0; symbol < kSymbols; ++symbol) {
    for (std::uint32_t i = 0; i < kSymbols; ++i) {
      targets[symbol].starts[i] =
          static_cast<std::uint16_t>(i <= symbol ? i : kTotal - kSymbols + i);
    }
  }
  return targets;
}();

// The bytes that `equal_bytes` and `places_of` look at.
inline constexpr std::uint32_t kChunk = 32;

struct PlainKernels {
  using Starts = Model;

  static void load(Starts& starts, const Model& model) { starts = model; }

  static void drop_label(Starts& starts) { starts.starts[0] = 0; }

  static void store(std::uint16_t* to, const Starts& starts) {
    std::memcpy(to, &starts, sizeof starts);
  }

  static void inherit(Model& heir, const Model& model, std::uint16_t label) {
    heir = model;
    heir.starts[0] = label;
  }

  static void average(Starts& mix, const Model& other) {
    for (std::uint32_t i = 0; i < kSymbols; ++i) {
      mix.starts[i] = static_cast<std::uint16_t>((mix.starts[i] + other.starts[i] + 1) >> 1);
    }
  }

  static std::uint32_t symbol_at(const Starts& starts, std::uint32_t slot) {
    std::uint16_t reached = 0;
    for (const std::uint16_t start : starts.starts) {
      if (static_cast<std::int16_t>(start) <= static_cast<std::int16_t>(slot)) ++reached;
    }
    return reached - 1U;
  }

  static void learn(Model& model, std::uint32_t symbol, const Paces& paces) {
    Model moved = model;
    for (std::uint32_t i = 0; i < kSymbols; ++i) {
      const auto gap = static_cast<std::int16_t>(kTargets[symbol].starts[i] - moved.starts[i]);
      moved.starts[i] += static_cast<std::uint16_t>((gap * paces.of_start[i]) >> 16);
    }
    model = moved;
  }

  // How many bytes are equal before the first that differ, up to kChunk.
  static std::uint32_t equal_bytes(const std::uint8_t* left, const std::uint8_t* right) {
    for (std::uint32_t done = 0; done < kChunk; done += 8) {
      const std::uint64_t difference = load_big_endian(left + done) ^ load_big_endian(right + done);
      if (difference != 0)
        return done + static_cast<std::uint32_t>(std::countl_zero(difference)) / 8;
    }
    return kChunk;
  }

  // Bit i is set if bytes[i] is `byte`.
  static std::uint32_t places_of(std::uint8_t byte, const std::uint8_t* bytes) {
    constexpr std::uint64_t kOnes = 0x0101010101010101;
    constexpr std::uint64_t kLowBits = 0x7F * kOnes;
    std::uint32_t places = 0;
    for (std::uint32_t done = 0; done < kChunk; done += 8) {
      const std::uint64_t difference = load_big_endian(bytes + done) ^ (byte * kOnes);
      const std::uint64_t zeros = ~(((difference & kLowBits) + kLowBits) | difference | kLowBits);
      // The product gathers a bit from each byte in its top byte, in reverse order.
      places |= static_cast<std::uint32_t>(((zeros >> 7) * 0x8040201008040201) >> 56) << done;
    }
    return places;
  }
};

}  // namespace pmzip::optimized::phrase
