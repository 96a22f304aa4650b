#pragma once

#include <array>
#include <cstdint>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kLz77Order{
    .key = "order", .max = 2, .default_value = 1, .tiny_max = 2, .summary = "the longest context"};

inline constexpr SettingInfo kLz77Threshold1{
    .key = "threshold1",
    .min = 1,
    .max = 1 << 24,
    .default_value = 300,
    .tiny_max = 6,
    .summary = "the positions that an order-1 dictionary needs before it is used"};

inline constexpr SettingInfo kLz77Threshold2{
    .key = "threshold2",
    .min = 1,
    .max = 1 << 24,
    .default_value = 2000,
    .tiny_max = 4,
    .summary = "the positions that an order-2 dictionary needs before it is used"};

inline constexpr SettingInfo kLz77Buffer{.key = "buffer",
                                         .kind = SettingKind::size,
                                         .min = 16,
                                         .max = 16 * kMiB,
                                         .default_value = 256 * kKiB,
                                         .tiny_max = 160,
                                         .summary = "the size of the pieces that are coded apart"};

inline constexpr std::array kLz77{kLz77Buffer};
inline constexpr std::array kLz77Pm{kLz77Order, kLz77Threshold1, kLz77Threshold2, kLz77Buffer};

struct Lz77 {
  explicit Lz77(const Codec& codec) : buffer(static_cast<std::uint32_t>(codec.get("buffer"))) {
    if (!codec.has("order")) return;
    order = static_cast<int>(codec.get("order"));
    threshold[1] = static_cast<std::uint32_t>(codec.get("threshold1"));
    threshold[2] = static_cast<std::uint32_t>(codec.get("threshold2"));
  }

  int order = 0;
  std::array<std::uint32_t, 3> threshold{1, 1, 1};  // by order
  std::uint32_t buffer;
};

}  // namespace pmzip::settings
