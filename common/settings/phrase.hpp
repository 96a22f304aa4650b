#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kPhraseEffort{
    .key = "effort",
    .min = 1,
    .max = 3,
    .default_value = 2,
    .tiny_max = 3,
    .summary = "how many models predict each symbol: 1 is the fastest"};

inline constexpr SettingInfo kPhraseOrder{
    .key = "order",
    .min = 1,
    .max = 4,
    .default_value = 3,
    .tiny_max = 4,
    .summary = "how many bytes select a dictionary (2, 3 or 4, by effort)",
    .derive_default = [](std::span<const std::uint64_t> earlier) { return earlier[0] + 1; }};

inline constexpr SettingInfo kPhraseTables{
    .key = "tables",
    .min = 2,
    .max = 22,
    .default_value = 17,
    .tiny_max = 8,
    .summary = "the most bits in the index of a hashed table (15, 17 or 19, by effort)",
    .derive_default = [](std::span<const std::uint64_t> earlier) { return 13 + 2 * earlier[0]; }};

inline constexpr SettingInfo kPhraseLanes{
    .key = "lanes",
    .min = 1,
    .max = 32,
    .default_value = 24,
    .tiny_max = 4,
    .summary = "how many strips are coded in turns (32, 24 or 6, by effort)",
    .derive_default = [](std::span<const std::uint64_t> earlier) -> std::uint64_t {
      return earlier[0] == 3 ? 6 : 40 - 8 * earlier[0];
    }};

inline constexpr SettingInfo kPhraseStrip{
    .key = "strip",
    .kind = SettingKind::size,
    .min = 4,
    .max = 64 * kKiB,
    .default_value = 8 * kKiB,
    .tiny_max = 128,
    .summary = "the text that a lane takes at a time (8 KiB, or 32 KiB at effort 3)",
    .derive_default = [](std::span<const std::uint64_t> earlier) {
      return (earlier[0] == 3 ? 32 : 8) * kKiB;
    }};

inline constexpr SettingInfo kPhraseWindow{.key = "window",
                                           .kind = SettingKind::size,
                                           .min = 16,
                                           .max = 16 * kMiB,
                                           .default_value = 16 * kMiB,
                                           .tiny_max = 256,
                                           .summary = "the text within which matches are found"};

inline constexpr SettingInfo kPhraseLeaves{
    .key = "leaves",
    .min = 1,
    .max = 1 << 22,
    .default_value = 3 << 20,
    .tiny_max = 64,
    .summary = "the number of leaves at which the dictionaries are emptied"};

inline constexpr SettingInfo kPhraseDepth{.key = "depth",
                                          .min = 1,
                                          .max = 254,
                                          .default_value = 254,
                                          .tiny_max = 8,
                                          .summary = "the longest match that adds to a dictionary"};

inline constexpr SettingInfo kPhrasePatience{
    .key = "patience",
    .min = 1,
    .max = 255,
    .default_value = 160,
    .tiny_max = 8,
    .summary = "the number of uses from which a model learns no more slowly"};

inline constexpr SettingInfo kPhraseSegment{
    .key = "segment",
    .min = 1,
    .max = 65536,
    .default_value = 16384,
    .tiny_max = 32,
    .summary = "the number of phrases at which the coder starts afresh"};

inline constexpr std::array kPhrase{kPhraseEffort,   kPhraseOrder,  kPhraseTables, kPhraseLanes,
                                    kPhraseStrip,    kPhraseWindow, kPhraseLeaves, kPhraseDepth,
                                    kPhrasePatience, kPhraseSegment};

struct Phrase {
  explicit Phrase(const Codec& codec)
      : effort(static_cast<std::uint32_t>(codec.get("effort"))),
        order(static_cast<std::uint32_t>(codec.get("order"))),
        tables(static_cast<std::uint32_t>(codec.get("tables"))),
        lanes(static_cast<std::uint32_t>(codec.get("lanes"))),
        strip(static_cast<std::uint32_t>(codec.get("strip"))),
        window(static_cast<std::uint32_t>(codec.get("window"))),
        leaves(static_cast<std::uint32_t>(codec.get("leaves"))),
        depth(static_cast<std::uint32_t>(codec.get("depth"))),
        patience(static_cast<std::uint32_t>(codec.get("patience"))),
        segment(static_cast<std::uint32_t>(codec.get("segment"))) {}

  std::uint32_t effort;
  std::uint32_t order;
  std::uint32_t tables;
  std::uint32_t lanes;
  std::uint32_t strip;
  std::uint32_t window;
  std::uint32_t leaves;
  std::uint32_t depth;
  std::uint32_t patience;
  std::uint32_t segment;
};

}  // namespace pmzip::settings
