#pragma once

#include <array>

#include "pmzip/codec.hpp"

namespace pmzip::settings {

inline constexpr SettingInfo kPpmiiOrder{.key = "order",
                                         .min = 2,
                                         .max = 16,
                                         .default_value = 8,
                                         .tiny_max = 16,
                                         .summary = "the longest context"};

inline constexpr SettingInfo kPpmiiMemory{.key = "memory",
                                          .kind = SettingKind::memory,
                                          .min = 2 * kKiB,
                                          .max = kGiB,
                                          .default_value = 200 * kMiB,
                                          .tiny_max = 8 * kKiB,
                                          .summary = "the size of the model"};

inline constexpr std::array<std::string_view, 2> kRestoreMethods{"restart", "cutoff"};
inline constexpr SettingInfo kPpmiiRestore{.key = "restore",
                                           .kind = SettingKind::choice,
                                           .max = 1,
                                           .tiny_max = 1,
                                           .summary = "what happens when the model is full",
                                           .choices = kRestoreMethods};

inline constexpr std::array kPpmii{kPpmiiOrder, kPpmiiMemory, kPpmiiRestore};

struct Ppmii {
  explicit Ppmii(const Codec& codec)
      : order(static_cast<int>(codec.get("order"))),
        memory(static_cast<std::uint32_t>(codec.get("memory"))),
        cut_off(codec.has("restore") && codec.get("restore") == 1) {}

  int order;
  std::uint32_t memory;
  bool cut_off;
};

// Throws `bad_codec` unless a properties word can describe the codec.
inline void require_zip98(const Codec& codec) {
  if (codec.name() != "ppmii") {
    throw Error(ErrorCode::bad_codec,
                "the zip98 format holds only ppmii, not " + std::string(codec.name()));
  }
  const std::uint64_t memory = codec.get("memory");
  if (memory % kMiB != 0 || memory > 256 * kMiB) {
    throw Error(
        ErrorCode::bad_codec,
        "the zip98 format needs a memory of 1 to 256 whole MiB, not " + format_size(memory));
  }
}

}  // namespace pmzip::settings
