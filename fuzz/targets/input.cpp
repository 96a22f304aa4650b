#include "fuzz/targets/input.hpp"

#include <algorithm>

namespace pmzip::fuzz {

std::uint64_t Input::number(int width) {
  std::uint64_t value = 0;
  for (; width > 0 && !bytes_.empty(); --width, bytes_ = bytes_.subspan(1)) {
    value = value << 8 | bytes_.front();
  }
  return value;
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

Codec Input::any_codec() { return settings_for(codecs()[number(1) % codecs().size()]); }

Damage::Damage(Input& input) {
  flip_count_ = input.number(1) % (flips_.size() + 1);
  for (Flip& flip : flips_) flip = {input.number(2), static_cast<std::uint8_t>(input.number(1))};
  length_change_ = input.number(1);
}

Bytes Damage::done_to(Bytes stream) const {
  for (std::size_t index = 0; index < flip_count_ && !stream.empty(); ++index) {
    stream[flips_[index].place % stream.size()] ^= flips_[index].bits;
  }
  if (length_change_ >= 248) {
    stream.resize(stream.size() + length_change_ - 247);
  } else if (length_change_ >= 200) {
    stream.resize(stream.size() - std::min<std::size_t>(stream.size(), length_change_ - 199));
  }
  return stream;
}

}  // namespace pmzip::fuzz
