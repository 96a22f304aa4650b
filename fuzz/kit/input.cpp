#include "fuzz/kit/input.hpp"

#include <algorithm>

namespace pmzip::fuzz {
namespace {

// From this kind on, a setting's value is a number times a power of two.
constexpr std::uint64_t kFirstScaled = 236;

}  // namespace

std::uint64_t Input::number(int width) {
  std::uint64_t value = 0;
  for (; width > 0 && !bytes_.empty(); --width, bytes_ = bytes_.subspan(1)) {
    value = value << 8 | bytes_.front();
  }
  return value;
}

ByteView Input::take(std::size_t count) {
  const ByteView taken = bytes_.first(std::min(count, bytes_.size()));
  bytes_ = bytes_.subspan(taken.size());
  return taken;
}

Codec Input::settings_for(const CodecInfo& info) {
  std::vector<std::uint64_t> values;
  for (const SettingInfo& setting : info.settings) {
    const std::uint64_t kind = number(1);
    const std::uint64_t value = number(2);
    if (kind < 200) {
      values.push_back(setting.min + value % (setting.tiny_max - setting.min + 1));
    } else if (kind < kFirstScaled) {
      values.push_back(Codec(info, values).get(setting.key));
    } else {
      values.push_back(std::min(setting.min + (value << (kind - kFirstScaled)), setting.max));
    }
  }
  return Codec(info, values);
}

Codec with_memory_at_most(const Codec& codec, std::uint64_t most) {
  std::vector<std::uint64_t> values;
  for (const SettingInfo& setting : codec.info().settings) {
    const std::uint64_t value = codec.values()[values.size()];
    values.push_back(setting.kind == SettingKind::memory ? std::min(value, most) : value);
  }
  return Codec(codec.info(), values);
}

void put_settings(Bytes& bytes, const Codec& codec) {
  for (const SettingInfo& setting : codec.info().settings) {
    put_number(bytes, kFirstScaled, 1);
    put_number(bytes, std::min<std::uint64_t>(codec.get(setting.key) - setting.min, 65535), 2);
  }
}

void put_number(Bytes& bytes, std::uint64_t value, int width) {
  while (width-- > 0) bytes.push_back(static_cast<std::uint8_t>(value >> 8 * width));
}

}  // namespace pmzip::fuzz
