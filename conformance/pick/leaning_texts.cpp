#include "conformance/pick/leaning_texts.hpp"

#include <string>
#include <string_view>
#include <vector>

#include "conformance/generators.hpp"

namespace pmzip::conformance {
namespace {

using namespace std::string_view_literals;

std::string drawn_from(std::string_view alphabet, std::uint64_t count, Random& random) {
  std::string text;
  while (text.size() < count) text += alphabet[random.below(alphabet.size())];
  return text;
}

// A few bytes more of a text that shows the sign.
std::string leaning_further(Leaning leaning, const std::string& text,
                            const std::vector<std::string>& words, Random& random) {
  const std::string& word = words[random.below(words.size())];
  switch (leaning) {
    case Leaning::binary:
      return word + drawn_from("\0\x08\x08\x09\x09\x80"sv, random.below(3), random);
    case Leaning::numeric:
      return drawn_from("/:00995", 6, random);
    case Leaning::regular:
      return words[0] + words[1] + drawn_from("abcdefgh", 1, random);
    case Leaning::noisy:
      return random.below(4) == 0 ? std::string(1, '\0')
                                  : drawn_from("abcdefghijklm\x80\xFF", 40, random);
    case Leaning::drifting: {
      const std::string pattern = drawn_from("ab\xFF", random.between(3, 6), random);
      return pattern + pattern + pattern;
    }
    case Leaning::copied:
      if (random.below(3) == 0) return drawn_from("abcdefgh", 40, random);
      return text.substr(random.below(text.size() - 100), 100);
    case Leaning::wide:
      break;
  }
  std::string wide;
  for (const char letter : word)
    wide.append(1, letter).append(drawn_from("\0\0\0\x04\x08\x09"sv, 1, random));
  return wide;
}

}  // namespace

Bytes leaning_text(Leaning leaning, std::uint64_t seed, std::size_t size) {
  Random random(seed);
  std::vector<std::string> words(40);
  for (std::string& word : words)
    word = drawn_from("etaoins\xE9", random.between(2, 6), random) + ' ';
  // Zeros come first: they are hits in empty queues, and no gap.
  std::string text(3, '\0');
  while (text.size() < 500) text += words[random.below(words.size())];
  while (text.size() < size) text += leaning_further(leaning, text, words, random);
  text.resize(size);
  return {text.begin(), text.end()};
}

}  // namespace pmzip::conformance
