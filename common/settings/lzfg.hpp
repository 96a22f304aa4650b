#pragma once

#include <array>
#include <cstddef>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kLzfgOrder{
    .key = "order", .max = 3, .default_value = 1, .tiny_max = 3, .summary = "the longest context"};

inline constexpr std::array<std::string_view, 2> kLzfgEscapes{"node", "leaf"};
inline constexpr SettingInfo kLzfgEscape{.key = "escape",
                                         .kind = SettingKind::choice,
                                         .max = 1,
                                         .tiny_max = 1,
                                         .summary = "what an escape is coded as",
                                         .choices = kLzfgEscapes};

inline constexpr SettingInfo kLzfgWindow{.key = "window",
                                         .kind = SettingKind::size,
                                         .min = 4,
                                         .max = 16 * kMiB,
                                         .default_value = 44 * kKiB,
                                         .tiny_max = 128,
                                         .summary = "how far back a leaf may start"};

inline constexpr SettingInfo kLzfgSlide{.key = "slide",
                                        .kind = SettingKind::size,
                                        .min = 1,
                                        .max = 16 * kMiB,
                                        .default_value = 4 * kKiB,
                                        .tiny_max = 32,
                                        .summary = "how far the window moves at a time"};

inline constexpr SettingInfo kLzfgNodes{.key = "nodes",
                                        .min = 1,
                                        .max = 1 << 22,
                                        .default_value = 1 << 14,
                                        .tiny_max = 24,
                                        .summary = "the most inner nodes in all tries"};

// A phrase at order 3 can add four leaves.
inline constexpr SettingInfo kLzfgLeaves{.key = "leaves",
                                         .min = 4,
                                         .max = 1 << 22,
                                         .default_value = 1 << 15,
                                         .tiny_max = 64,
                                         .summary = "the most leaves in all tries"};

inline constexpr SettingInfo kLzfgMaxLength{.key = "max_length",
                                            .kind = SettingKind::size,
                                            .min = 2,
                                            .max = 32 * kKiB,
                                            .default_value = 4 * kKiB,
                                            .tiny_max = 18,
                                            .summary = "the longest phrase"};

inline constexpr std::array kLzfg{kLzfgWindow, kLzfgSlide, kLzfgNodes, kLzfgLeaves, kLzfgMaxLength};
inline constexpr std::array kLzfgPm{kLzfgOrder, kLzfgEscape, kLzfgWindow,   kLzfgSlide,
                                    kLzfgNodes, kLzfgLeaves, kLzfgMaxLength};

struct Lzfg {
  explicit Lzfg(const Codec& codec)
      : pm(codec.has("order")),
        order(pm ? codec.get("order") : 0),
        escape_as_node(pm && codec.get("escape") == 0),
        escape_as_leaf(pm && codec.get("escape") == 1),
        window(codec.get("window")),
        slide(codec.get("slide")),
        nodes(codec.get("nodes")),
        leaves(codec.get("leaves")),
        max_length(codec.get("max_length")) {}

  bool pm;
  std::size_t order;
  // The baseline has neither escape.
  bool escape_as_node;
  bool escape_as_leaf;
  std::size_t window;
  // As given: it may exceed `window`.
  std::size_t slide;
  std::size_t nodes;
  std::size_t leaves;
  std::size_t max_length;
};

}  // namespace pmzip::settings
