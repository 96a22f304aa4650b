#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "common/settings/lz77.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kLz77VariantsWindow{.key = "window",
                                                 .kind = SettingKind::size,
                                                 .min = 16,
                                                 .max = 16 * kMiB,
                                                 .default_value = 256 * kKiB,
                                                 .tiny_max = 160,
                                                 .summary = "how far back a match can begin"};

inline constexpr std::array<std::string_view, 2> kLz77VariantsModes{"slide", "restart"};
inline constexpr SettingInfo kLz77VariantsMode{.key = "mode",
                                               .kind = SettingKind::choice,
                                               .max = 1,
                                               .tiny_max = 1,
                                               .summary = "what the window does when it is full",
                                               .choices = kLz77VariantsModes};

inline constexpr std::array<std::string_view, 3> kLz77VariantsEscapes{"length", "index", "flag"};
inline constexpr SettingInfo kLz77VariantsEscape{
    .key = "escape",
    .kind = SettingKind::choice,
    .max = 2,
    .tiny_max = 2,
    .summary = "the field that announces an escape above order 0",
    .choices = kLz77VariantsEscapes};

inline constexpr SettingInfo kLz77VariantsLeast{.key = "least",
                                                .min = 1,
                                                .max = 4,
                                                .default_value = 2,
                                                .tiny_max = 4,
                                                .summary = "the shortest match above order 0"};

inline constexpr std::array kLz77Variants{
    kLz77Order,        kLz77Threshold1,     kLz77Threshold2,   kLz77VariantsWindow,
    kLz77VariantsMode, kLz77VariantsEscape, kLz77VariantsLeast};

struct Lz77Variants {
  enum class Escape { length, index, flag };

  explicit Lz77Variants(const Codec& codec)
      : order(static_cast<int>(codec.get("order"))),
        threshold{1, static_cast<std::uint32_t>(codec.get("threshold1")),
                  static_cast<std::uint32_t>(codec.get("threshold2"))},
        window(static_cast<std::uint32_t>(codec.get("window"))),
        slides(codec.get("mode") == 0),
        escape(static_cast<Escape>(codec.get("escape"))),
        least(static_cast<std::uint32_t>(codec.get("least"))) {}

  int order;
  std::array<std::uint32_t, 3> threshold;  // by order
  std::uint32_t window;
  bool slides;
  Escape escape;        // above order 0
  std::uint32_t least;  // above order 0
};

}  // namespace pmzip::settings
