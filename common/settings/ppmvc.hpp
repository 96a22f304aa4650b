#pragma once

#include <array>

#include "common/settings/ppmii.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::settings {

// Every PPMVC codec lists `order`, `memory` and `divisor` first, in that order.
inline constexpr SettingInfo kPpmvcDivisor{
    .key = "divisor",
    .min = 1,
    .max = 255,
    .default_value = 9,
    .tiny_max = 17,
    .summary = "match lengths are multiples of this (order + 1)",
    .derive_default = [](std::span<const std::uint64_t> earlier) { return earlier[0] + 1; }};

inline constexpr SettingInfo kPpmvcMinRml{
    .key = "minrml",
    .min = 1,
    .max = 510,
    .default_value = 18,
    .tiny_max = 34,
    .summary = "the shortest right match that is used (2 * divisor)",
    .derive_default = [](std::span<const std::uint64_t> earlier) { return 2 * earlier[2]; }};

inline constexpr SettingInfo kPpmvcMinLml{
    .key = "minlml",
    .max = 255,
    .default_value = 14,
    .tiny_max = 30,
    .summary = "the left match that a new context asks for (2 * order - 2)",
    .derive_default = [](std::span<const std::uint64_t> earlier) { return 2 * earlier[0] - 2; }};

inline constexpr SettingInfo kPpmvcPointers{
    .key = "pointers",
    .min = 1,
    .max = 64,
    .default_value = 4,
    .tiny_max = 8,
    .summary = "the earlier positions that a context remembers (32 / order)",
    .derive_default = [](std::span<const std::uint64_t> earlier) { return 32 / earlier[0]; }};

inline constexpr SettingInfo kPpmvcWindow{.key = "window",
                                          .kind = SettingKind::size,
                                          .min = 1,
                                          .max = kGiB,
                                          .default_value = 64 * kMiB,
                                          .tiny_max = 256,
                                          .summary = "how far back a match may start"};

inline constexpr std::array kPpmvc1{kPpmiiOrder, kPpmiiMemory, kPpmvcDivisor, kPpmvcMinRml,
                                    kPpmvcWindow};
inline constexpr std::array kPpmvc2{kPpmiiOrder,  kPpmiiMemory, kPpmvcDivisor,
                                    kPpmvcMinRml, kPpmvcMinLml, kPpmvcWindow};
inline constexpr std::array kPpmvc3{kPpmiiOrder,  kPpmiiMemory,   kPpmvcDivisor, kPpmvcMinRml,
                                    kPpmvcMinLml, kPpmvcPointers, kPpmvcWindow};

struct Ppmvc {
  explicit Ppmvc(const Codec& codec)
      : model(codec),
        divisor(static_cast<std::uint32_t>(codec.get("divisor"))),
        min_rml(static_cast<std::uint32_t>(codec.get("minrml"))),
        tests_left(codec.has("minlml")),
        min_lml(tests_left ? static_cast<std::uint32_t>(codec.get("minlml")) : 0),
        pointers(codec.has("pointers") ? static_cast<std::uint32_t>(codec.get("pointers")) : 1),
        window(static_cast<std::uint32_t>(codec.get("window"))) {}

  Ppmii model;
  std::uint32_t divisor;
  std::uint32_t min_rml;
  // False for ppmvc1, which takes no notice of left matches.
  bool tests_left;
  std::uint32_t min_lml;
  std::uint32_t pointers;
  std::uint32_t window;
};

}  // namespace pmzip::settings
