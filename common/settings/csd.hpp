#pragma once

#include <array>
#include <cstdint>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kCsdEntries{
    .key = "entries",
    .min = 2,
    .max = 1 << 24,
    .default_value = 1 << 14,
    .tiny_max = 100,
    .summary = "the number of entries at which the dictionaries are cleared"};

inline constexpr std::array kCsd{kCsdEntries};

struct Csd {
  explicit Csd(const Codec& codec) : entries(static_cast<std::uint32_t>(codec.get("entries"))) {}

  std::uint32_t entries;
};

}  // namespace pmzip::settings
