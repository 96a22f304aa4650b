#include "conformance/generators.hpp"

#include <algorithm>
#include <string>

namespace pmzip::conformance {
namespace {

std::uint8_t any_byte(Random& random) { return static_cast<std::uint8_t>(random.next()); }

Bytes prose(std::size_t size, Random& random) {
  constexpr std::string_view kLetters = "etaoinshrdlucmfwypvbgkqjxz";
  constexpr std::array<std::string_view, 8> kGaps{" ",  " ",   " ", " ",
                                                  ", ", ".\n", "-", " \xc3\xa9"};
  std::vector<std::string> words(random.between(4, 8 + size / 16));
  for (std::size_t index = 0; index < words.size(); ++index) {
    // Shared stems give several words under one prefix.
    if (index > 0 && random.below(2) == 0) words[index] = words[random.below(index)].substr(0, 4);
    for (std::uint64_t letters = random.between(1, 5); letters > 0; --letters) {
      words[index] += kLetters[random.low(kLetters.size())];
    }
  }
  std::string text;
  while (text.size() < size) {
    std::string word = words[random.low(words.size())];
    if (random.below(12) == 0) word[0] = static_cast<char>(word[0] - 'a' + 'A');
    text.append(word).append(kGaps[random.below(kGaps.size())]);
  }
  return {text.begin(), text.end()};
}

Bytes repetitive(std::size_t size, Random& random) {
  Bytes text{any_byte(random)};
  const std::uint64_t longest = random.between(2, 8 + size / 2);
  while (text.size() < size) {
    const std::size_t distance = 1 + random.low(text.size());
    for (std::uint64_t left = random.low(longest); left > 0; --left) {
      text.push_back(text[text.size() - distance]);
    }
    for (std::uint64_t left = random.below(4); left > 0; --left) text.push_back(any_byte(random));
  }
  return text;
}

Bytes noise(std::size_t size, ByteView alphabet, Random& random) {
  Bytes text(size);
  for (std::uint8_t& byte : text) {
    byte = alphabet.empty() ? any_byte(random) : alphabet[random.below(alphabet.size())];
  }
  return text;
}

Bytes at_least(TextKind kind, std::size_t size, Random& random) {
  static constexpr std::array<std::uint8_t, 5> kFewLetters{'a', 'b', 0, ' ', 255};
  if (kind == TextKind::prose) return prose(size, random);
  if (kind == TextKind::repetitive) return repetitive(size, random);
  if (kind == TextKind::random) return noise(size, {}, random);
  const std::size_t first = random.below(2);
  return noise(size, ByteView(kFewLetters).subspan(first, random.between(2, 4)), random);
}

}  // namespace

std::uint64_t Random::next() {
  std::uint64_t value = state_ += 0x9E3779B97F4A7C15;
  value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
  value = (value ^ value >> 27) * 0x94D049BB133111EB;
  return value ^ value >> 31;
}

Bytes generate_text(TextKind kind, std::size_t size, Random& random) {
  Bytes text = at_least(kind, size, random);
  text.resize(size);
  return text;
}

Bytes generate_text(std::size_t max_size, Random& random) {
  const TextKind kind = kTextKinds[random.below(kTextKinds.size())];
  return generate_text(kind, random.low(max_size + 1), random);
}

Codec generate_codec(const CodecInfo& info, Random& random) {
  std::vector<std::uint64_t> values;
  for (const SettingInfo& setting : info.settings) {
    const std::uint64_t usual = Codec(info, values).get(setting.key);
    const std::uint64_t tiny = random.between(setting.min, setting.tiny_max);
    const std::uint64_t any = setting.min + random.low(setting.max - setting.min + 1);
    const std::array choices{setting.min, usual, usual, any, tiny, tiny, tiny, tiny, tiny, tiny};
    values.push_back(choices[random.below(choices.size())]);
  }
  return Codec(info, values);
}

Codec tiny_codec(const CodecInfo& info) {
  std::vector<std::uint64_t> values;
  for (const SettingInfo& setting : info.settings) {
    const std::uint64_t usual = Codec(info, values).get(setting.key);
    values.push_back(
        usual <= setting.tiny_max ? usual : setting.min + (setting.tiny_max - setting.min) / 4);
  }
  return Codec(info, values);
}

Bytes damage(Bytes stream, Random& random) {
  for (std::uint64_t faults = 1 + random.low(3); faults > 0; --faults) {
    const std::uint64_t fault = stream.empty() ? 0 : random.below(8);
    // Late faults are met in a well-filled model.
    const std::size_t place = stream.empty() ? 0 : stream.size() - 1 - random.low(stream.size());
    if (fault == 0) {
      stream.push_back(random.below(2) == 0 ? 0 : any_byte(random));
    } else if (fault == 1) {
      stream.resize(place);
    } else if (fault == 2) {
      stream.erase(stream.begin() + static_cast<std::ptrdiff_t>(place));
    } else if (fault == 3) {
      stream[place] = random.below(2) == 0 ? 255 : any_byte(random);
    } else {
      stream[place] ^= static_cast<std::uint8_t>(1U << random.below(8));
    }
  }
  return stream;
}

}  // namespace pmzip::conformance
