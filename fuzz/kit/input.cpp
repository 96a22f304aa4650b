#include "fuzz/kit/input.hpp"

#include <algorithm>

namespace pmzip::fuzz {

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
    } else if (kind < 236) {
      values.push_back(Codec(info, values).get(setting.key));
    } else {
      values.push_back(std::min(setting.min + (value << (kind - 236)), setting.max));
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

void put_number(Bytes& bytes, std::uint64_t value, int width) {
  while (width-- > 0) bytes.push_back(static_cast<std::uint8_t>(value >> 8 * width));
}

}  // namespace pmzip::fuzz
