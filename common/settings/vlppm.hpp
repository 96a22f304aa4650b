#pragma once

#include <array>

#include "common/settings/ppmc.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kVlppmPrefix{.key = "prefix",
                                          .min = 1,
                                          .max = 8,
                                          .default_value = 3,
                                          .tiny_max = 4,
                                          .summary = "the letters that select a dictionary"};

inline constexpr std::array<std::string_view, 2> kBlacklistChoices{"off", "on"};
inline constexpr SettingInfo kVlppmBlacklist{
    .key = "blacklist",
    .kind = SettingKind::choice,
    .max = 1,
    .default_value = 1,
    .tiny_max = 1,
    .summary = "whether a prefix that is a word loses its dictionary",
    .choices = kBlacklistChoices};

inline constexpr SettingInfo kVlppmSuffix{.key = "suffix",
                                          .min = 1,
                                          .max = 64,
                                          .default_value = 32,
                                          .tiny_max = 12,
                                          .summary = "the most letters in a dictionary's entry"};

inline constexpr SettingInfo kVlppmDictionary{.key = "dictionary",
                                              .min = 1,
                                              .max = 4096,
                                              .default_value = 512,
                                              .tiny_max = 6,
                                              .summary = "the most entries in one dictionary"};

inline constexpr SettingInfo kVlppmWords{
    .key = "words",
    .min = 2,
    .max = 1 << 24,
    .default_value = 1 << 18,
    .tiny_max = 48,
    .summary = "the words learnt at which all dictionaries restart"};

inline constexpr std::array kVlppm{kPpmcOrder,      kPpmcCeiling, kPpmcEntries,     kVlppmPrefix,
                                   kVlppmBlacklist, kVlppmSuffix, kVlppmDictionary, kVlppmWords};

struct Vlppm {
  explicit Vlppm(const Codec& codec)
      : ppmc(codec),
        prefix(static_cast<std::uint32_t>(codec.get("prefix"))),
        blacklist(codec.get("blacklist") == 1),
        suffix(static_cast<std::uint32_t>(codec.get("suffix"))),
        dictionary(static_cast<std::uint32_t>(codec.get("dictionary"))),
        words(static_cast<std::uint32_t>(codec.get("words"))) {}

  Ppmc ppmc;
  std::uint32_t prefix;
  bool blacklist;
  std::uint32_t suffix;
  std::uint32_t dictionary;
  std::uint32_t words;
};

}  // namespace pmzip::settings
