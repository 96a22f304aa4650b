#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kPpmcOrder{
    .key = "order", .max = 8, .default_value = 3, .tiny_max = 8, .summary = "the longest context"};

inline constexpr SettingInfo kPpmcCeiling{.key = "ceiling",
                                          .min = 2,
                                          .max = 65535,
                                          .default_value = 65535,
                                          .tiny_max = 32,
                                          .summary = "the sum at which counts are halved"};

inline constexpr SettingInfo kPpmcEntries{
    .key = "entries",
    .min = 8,
    .max = 1 << 26,
    .default_value = 1 << 22,
    .tiny_max = 256,
    .summary = "the pairs of context and byte at which the model restarts"};

inline constexpr std::array kPpmc{kPpmcOrder, kPpmcCeiling, kPpmcEntries};

struct Ppmc {
  explicit Ppmc(const Codec& codec)
      : order(static_cast<int>(codec.get("order"))),
        ceiling(static_cast<std::uint32_t>(codec.get("ceiling"))),
        entries(static_cast<std::uint32_t>(codec.get("entries"))) {}

  int order;
  std::uint32_t ceiling;
  std::uint32_t entries;
};

}  // namespace pmzip::settings
