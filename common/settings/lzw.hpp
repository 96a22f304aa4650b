#pragma once

#include <array>
#include <cstdint>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kLzwOrder{
    .key = "order", .max = 4, .default_value = 2, .tiny_max = 4, .summary = "the longest context"};

inline constexpr std::array<std::string_view, 2> kLzwCodes{"phased", "flat"};
inline constexpr SettingInfo kLzwCode{.key = "code",
                                      .kind = SettingKind::choice,
                                      .max = 1,
                                      .tiny_max = 1,
                                      .summary = "how an index is written",
                                      .choices = kLzwCodes};

inline constexpr SettingInfo kLzwEntries{
    .key = "entries",
    .min = 2,
    .max = 1 << 24,
    .default_value = 1 << 18,
    .tiny_max = 100,
    .summary = "the number of entries at which the dictionaries are cleared"};

inline constexpr std::array kLzw{kLzwCode, kLzwEntries};
inline constexpr std::array kLzwPm{kLzwOrder, kLzwCode, kLzwEntries};

struct Lzw {
  explicit Lzw(const Codec& codec)
      : order(codec.has("order") ? static_cast<int>(codec.get("order")) : 0),
        flat(codec.get("code") == 1),
        entries(static_cast<std::uint32_t>(codec.get("entries"))) {}

  int order;
  bool flat;
  std::uint32_t entries;
};

}  // namespace pmzip::settings
