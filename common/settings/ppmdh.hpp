#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kPpmdhOrder{.key = "order",
                                         .min = 2,
                                         .max = 64,
                                         .default_value = 6,
                                         .tiny_max = 64,
                                         .summary = "the longest context"};

inline constexpr SettingInfo kPpmdhMemory{.key = "memory",
                                          .kind = SettingKind::memory,
                                          .min = 2 * kKiB,
                                          .max = kGiB,
                                          .default_value = 16 * kMiB,
                                          .tiny_max = 8 * kKiB,
                                          .summary = "the size of the model"};

inline constexpr std::array<std::string_view, 2> kPpmdhCoders{"7z", "carryless"};
inline constexpr SettingInfo kPpmdhCoder{.key = "coder",
                                         .kind = SettingKind::choice,
                                         .max = 1,
                                         .tiny_max = 1,
                                         .summary = "the range coder of .7z, or of RAR and .pmd",
                                         .choices = kPpmdhCoders};

inline constexpr std::array kPpmdh{kPpmdhOrder, kPpmdhMemory, kPpmdhCoder};

struct Ppmdh {
  explicit Ppmdh(const Codec& codec)
      : order(static_cast<int>(codec.get("order"))),
        memory(static_cast<std::uint32_t>(codec.get("memory"))),
        carryless(codec.get("coder") == 1) {}

  int order;
  std::uint32_t memory;
  // If so, the stream also ends with the end marker.
  bool carryless;
};

}  // namespace pmzip::settings
