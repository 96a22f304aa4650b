#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kBlendEffort{.key = "effort",
                                          .min = 1,
                                          .max = 3,
                                          .default_value = 3,
                                          .tiny_max = 3,
                                          .summary = "how many predictors vote: 1 is the fastest"};

inline constexpr SettingInfo kBlendMemory{
    .key = "memory",
    .kind = SettingKind::memory,
    .min = 128,
    .max = kGiB,
    .default_value = 128 * kMiB,
    .tiny_max = 8 * kKiB,
    .summary = "the most that the table of contexts takes (32, 64 or 128 MiB, by effort)",
    .derive_default = [](std::span<const std::uint64_t> earlier) {
      return (16 * kMiB) << earlier[0];
    }};

inline constexpr SettingInfo kBlendCandidates{
    .key = "candidates",
    .min = 1,
    .max = 48,
    .default_value = 32,
    .tiny_max = 8,
    .summary = "the most guesses at a byte before it is spelled out"};

inline constexpr SettingInfo kBlendSkip{
    .key = "skip",
    .min = 1,
    .max = 65536,
    .default_value = 256,
    .tiny_max = 32,
    .summary = "the length from which a match predicts alone (32, 64 or 256, by effort)",
    .derive_default = [](std::span<const std::uint64_t> earlier) {
      return earlier[0] == 3 ? 256 : 32 * earlier[0];
    }};

inline constexpr SettingInfo kBlendCeiling{.key = "ceiling",
                                           .min = 1,
                                           .max = 62,
                                           .default_value = 40,
                                           .tiny_max = 4,
                                           .summary = "the count above which counts are halved"};

inline constexpr std::array kBlend{kBlendEffort, kBlendMemory, kBlendCandidates, kBlendSkip,
                                   kBlendCeiling};

struct Blend {
  explicit Blend(const Codec& codec)
      : effort(static_cast<std::uint32_t>(codec.get("effort"))),
        memory(codec.get("memory")),
        candidates(static_cast<std::uint32_t>(codec.get("candidates"))),
        skip(static_cast<std::uint32_t>(codec.get("skip"))),
        ceiling(static_cast<std::uint32_t>(codec.get("ceiling"))) {}

  std::uint32_t effort;
  std::uint64_t memory;
  std::uint32_t candidates;
  std::uint32_t skip;
  std::uint32_t ceiling;
};

}  // namespace pmzip::settings
