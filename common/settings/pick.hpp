#pragma once

#include <array>

#include "common/settings/blend.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kPickOrder{.key = "order",
                                        .min = 2,
                                        .max = 16,
                                        .default_value = 6,
                                        .tiny_max = 16,
                                        .summary = "the longest context of ppmvc2"};

inline constexpr SettingInfo kPickMemory{.key = "memory",
                                         .kind = SettingKind::memory,
                                         .min = 2 * kKiB,
                                         .max = kGiB,
                                         .default_value = 100 * kMiB,
                                         .tiny_max = 8 * kKiB,
                                         .summary = "the memory of ppmvc2 or of blend"};

inline constexpr SettingInfo kPickSkip{
    .key = "skip",
    .min = 1,
    .max = 32768,
    .default_value = 32,
    .tiny_max = 32,
    .summary = "the length from which a match predicts alone in blend (twice this in UTF-16)"};

inline constexpr SettingInfo kPickPiece{.key = "piece",
                                        .kind = SettingKind::size,
                                        .min = 1,
                                        .max = kGiB,
                                        .default_value = 64 * kKiB,
                                        .tiny_max = 256,
                                        .summary = "how much text is judged at a time"};

inline constexpr SettingInfo kPickTolerance{
    .key = "tolerance",
    .max = 100,
    .default_value = 20,
    .tiny_max = 100,
    .summary = "the percentage of the text that may be unlike prose before blend is picked"};

inline constexpr SettingInfo kPickBits{.key = "bits",
                                       .min = 1,
                                       .max = 20,
                                       .default_value = 16,
                                       .tiny_max = 12,
                                       .summary = "the survey tells 2^bits contexts apart"};

inline constexpr SettingInfo kPickSpacing{
    .key = "spacing",
    .min = 1,
    .max = 65536,
    .default_value = 64,
    .tiny_max = 16,
    .summary = "the mean distance between the places where the survey looks for a copy"};

inline constexpr std::array kPick{kPickOrder,       kPickMemory,   kPickSkip,
                                  kBlendCandidates, kBlendCeiling, kPickPiece,
                                  kPickTolerance,   kPickBits,     kPickSpacing};

struct Pick {
  explicit Pick(const Codec& codec)
      : order(static_cast<std::uint32_t>(codec.get("order"))),
        memory(codec.get("memory")),
        skip(static_cast<std::uint32_t>(codec.get("skip"))),
        candidates(static_cast<std::uint32_t>(codec.get("candidates"))),
        ceiling(static_cast<std::uint32_t>(codec.get("ceiling"))),
        piece(static_cast<std::uint32_t>(codec.get("piece"))),
        tolerance(static_cast<std::uint32_t>(codec.get("tolerance"))),
        bits(static_cast<std::uint32_t>(codec.get("bits"))),
        spacing(static_cast<std::uint32_t>(codec.get("spacing"))) {}

  std::uint32_t order;
  std::uint64_t memory;
  std::uint32_t skip;
  std::uint32_t candidates;
  std::uint32_t ceiling;
  std::uint32_t piece;
  std::uint32_t tolerance;
  std::uint32_t bits;
  std::uint32_t spacing;
};

}  // namespace pmzip::settings
