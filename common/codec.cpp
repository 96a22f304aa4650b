#include "pmzip/codec.hpp"

#include <algorithm>
#include <optional>

#include "common/text.hpp"

namespace pmzip {
namespace {

using Values = std::span<const std::uint64_t>;

template <class Items, class NameOf>
std::string list_of(const Items& items, NameOf name_of) {
  std::string list;
  for (const auto& item : items) list.append(list.empty() ? "" : ", ").append(name_of(item));
  return list;
}

[[noreturn]] void refuse(const std::string& cause) { throw Error(ErrorCode::bad_codec, cause); }

[[noreturn]] void refuse_value(const SettingInfo& setting, std::string_view typed) {
  refuse(std::string(setting.key) + " cannot be " + quote(typed) + "; its values are " +
         describe_values(setting));
}

const CodecInfo& find_codec(std::string_view name) {
  for (const CodecInfo& info : codecs()) {
    if (info.name == name) return info;
  }
  refuse("there is no codec " + quote(name) + "; the codecs are " +
         list_of(codecs(), [](const CodecInfo& info) { return info.name; }));
}

std::size_t find_setting(const CodecInfo& info, std::string_view key) {
  for (std::size_t index = 0; index < info.settings.size(); ++index) {
    if (info.settings[index].key == key) return index;
  }
  refuse(std::string(info.name) + " has no setting " + quote(key) + "; its settings are " +
         list_of(info.settings, [](const SettingInfo& setting) { return setting.key; }));
}

std::optional<std::uint64_t> read_value(const SettingInfo& setting, std::string_view typed) {
  if (setting.kind == SettingKind::number) return parse_digits(typed);
  if (setting.kind == SettingKind::choice) {
    return std::find(setting.choices.begin(), setting.choices.end(), typed) -
           setting.choices.begin();
  }
  try {
    return parse_size(typed, setting.kind == SettingKind::memory ? kMiB : 1);
  } catch (const Error&) {
    return std::nullopt;
  }
}

bool allows(const SettingInfo& setting, std::uint64_t value) {
  return value >= setting.min && value <= setting.max;
}

std::uint64_t default_of(const SettingInfo& setting, Values earlier) {
  return setting.derive_default != nullptr ? setting.derive_default(earlier)
                                           : setting.default_value;
}

void read_assignment(const CodecInfo& info, std::string_view text,
                     std::vector<std::optional<std::uint64_t>>& given) {
  const std::size_t equals = text.find('=');
  const std::size_t index = find_setting(info, text.substr(0, equals));
  const SettingInfo& setting = info.settings[index];
  if (given[index]) refuse(std::string(setting.key) + " is given twice");
  const std::string_view typed = equals == std::string_view::npos ? "" : text.substr(equals + 1);
  const auto value = read_value(setting, typed);
  if (!value || !allows(setting, *value)) refuse_value(setting, typed);
  given[index] = value;
}

std::string spell(const Codec& codec, bool with_defaults) {
  std::string text(codec.name());
  char separator = ':';
  for (std::size_t index = 0; index < codec.values().size(); ++index) {
    const SettingInfo& setting = codec.info().settings[index];
    const std::uint64_t value = codec.values()[index];
    if (!with_defaults && value == default_of(setting, codec.values().first(index))) continue;
    text.append(1, separator).append(setting.key).append("=");
    text.append(format_setting(setting, value));
    separator = ',';
  }
  return text;
}

}  // namespace

Codec Codec::parse(std::string_view text) {
  const std::string lower = lowercase(text);
  std::size_t separator = lower.find(':');
  const CodecInfo& info = find_codec(lower.substr(0, separator));

  std::vector<std::optional<std::uint64_t>> given(info.settings.size());
  while (separator != std::string::npos) {
    const std::size_t start = separator + 1;
    separator = lower.find(',', start);
    read_assignment(info, lower.substr(start, separator - start), given);
  }

  std::vector<std::uint64_t> values;
  for (std::size_t index = 0; index < given.size(); ++index) {
    values.push_back(given[index].value_or(default_of(info.settings[index], values)));
  }
  return Codec(info, values);
}

Codec::Codec(const CodecInfo& info, Values values) : info_(&info) {
  if (values.size() > info.settings.size()) {
    refuse(std::string(info.name) + " has only " + std::to_string(info.settings.size()) +
           " settings");
  }
  for (const SettingInfo& setting : info.settings) {
    const std::size_t index = values_.size();
    const std::uint64_t value =
        index < values.size() ? values[index] : default_of(setting, values_);
    if (!allows(setting, value)) refuse_value(setting, std::to_string(value));
    values_.push_back(value);
  }
}

bool Codec::has(std::string_view key) const {
  return std::any_of(info_->settings.begin(), info_->settings.end(),
                     [key](const SettingInfo& setting) { return setting.key == key; });
}

std::uint64_t Codec::get(std::string_view key) const { return values_[find_setting(*info_, key)]; }

std::string Codec::to_string() const { return spell(*this, true); }

std::string Codec::to_short_string() const { return spell(*this, false); }

std::string format_setting(const SettingInfo& setting, std::uint64_t value) {
  if (setting.kind == SettingKind::size || setting.kind == SettingKind::memory) {
    return format_size(value);
  }
  return value < setting.choices.size() ? std::string(setting.choices[value])
                                        : std::to_string(value);
}

std::string describe_values(const SettingInfo& setting) {
  if (setting.kind == SettingKind::choice) {
    return list_of(setting.choices, [](std::string_view choice) { return choice; });
  }
  return format_setting(setting, setting.min) + " to " + format_setting(setting, setting.max);
}

}  // namespace pmzip
