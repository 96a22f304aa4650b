#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pmzip/bytes.hpp"
#include "pmzip/error.hpp"
#include "pmzip/export.h"

namespace pmzip {

enum class SettingKind {
  number,
  size,    ///< bytes
  memory,  ///< bytes, but a number typed without a unit means MiB
  choice,  ///< an index into `choices`
};

/// One setting of a codec. Any values within the ranges make a valid codec together.
struct SettingInfo {
  std::string_view key;
  SettingKind kind = SettingKind::number;
  std::uint64_t min = 0;
  std::uint64_t max = 0;
  std::uint64_t default_value = 0;
  /// From `min` up to this value, a few hundred bytes of input reach what the setting limits.
  std::uint64_t tiny_max = 0;
  std::string_view summary;
  std::span<const std::string_view> choices;
  /// If set, gives the default from the values of the settings listed before this one.
  std::uint64_t (*derive_default)(std::span<const std::uint64_t> earlier) = nullptr;
};

struct CodecInfo {
  std::string_view name;
  /// Names the codec in a frame, and is never reused.
  std::uint8_t number = 0;
  /// The name of its spec, and of its folders in reference/, optimized/ and tests/.
  std::string_view algorithm;
  std::string_view summary;
  std::span<const SettingInfo> settings;
};

/// The table of codecs.
PMZIP_API std::span<const CodecInfo> codecs();

/// A codec with a valid value for each of its settings.
class PMZIP_API Codec {
 public:
  /// Reads `NAME[:key=value,...]` in any case. Throws `bad_codec`, listing what is valid.
  static Codec parse(std::string_view text);

  /// `info` is a row of `codecs()`. `values` are its first settings, in order, and the others take
  /// their defaults. Throws `bad_codec`.
  explicit Codec(const CodecInfo& info, std::span<const std::uint64_t> values = {});

  const CodecInfo& info() const { return *info_; }
  std::string_view name() const { return info_->name; }
  std::span<const std::uint64_t> values() const { return values_; }

  bool has(std::string_view key) const;
  /// Throws `bad_codec` if the codec has no such setting.
  std::uint64_t get(std::string_view key) const;

  /// With every setting; `parse` reads it back.
  std::string to_string() const;
  /// With only the settings that differ from their defaults; `parse` reads it back.
  std::string to_short_string() const;

  bool operator==(const Codec& other) const = default;

 private:
  const CodecInfo* info_;
  std::vector<std::uint64_t> values_;
};

/// A value as a user would type it: "3", "64KiB" or "phased".
PMZIP_API std::string format_setting(const SettingInfo& setting, std::uint64_t value);

/// The valid values: "0 to 2", or "phased, flat".
PMZIP_API std::string describe_values(const SettingInfo& setting);

}  // namespace pmzip
