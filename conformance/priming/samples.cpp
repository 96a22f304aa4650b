#include "conformance/priming/samples.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "conformance/priming/records.hpp"
#include "pmzip/reference_dictionary.hpp"

namespace pmzip::conformance {
namespace {

// Thrown by a listener, once the reference has judged a primer.
struct PrimerVerdict {
  bool fits;
};

// If the primer is too long, gives how many of its bytes were read before that was clear.
std::optional<std::size_t> read_before_too_long(const Codec& codec, ByteView primer) {
  std::size_t read = 0;
  const auto on_rule = [](const reference::Firing& firing) {
    if (firing.rule->section != "priming 3") return;
    throw PrimerVerdict{firing.rule->name == "priming.primer_fits"};
  };
  try {
    reference::encode_message({codec, primer, 0, [&] { ++read; }}, {}, {}, on_rule);
  } catch (const PrimerVerdict& verdict) {
    if (!verdict.fits) return read;
  }
  return std::nullopt;
}

// Short lines of the bytes that §1 tells apart, in which the sample's start often recurs.
Bytes generate_lines(std::size_t size, Random& random) {
  constexpr std::array<std::uint8_t, 9> kBytes{'a', '\n', 'b', '\t', '\r', 0x80, 0xFF, 8, 0};
  Bytes sample;
  while (sample.size() < size) {
    sample.push_back(kBytes[random.low(kBytes.size())]);
    if (random.below(8) != 0) continue;
    const std::size_t count = std::min<std::size_t>(random.between(6, 9), sample.size());
    for (std::size_t place = 0; place < count; ++place) sample.push_back(sample[place]);
  }
  sample.resize(size);
  return sample;
}

}  // namespace

std::vector<CraftedSample> crafted_samples() {
  using namespace std::string_view_literals;
  const std::string long_line = "id=1 ok\nid=2 " + std::string(1100, '-') + " ok";
  const std::string long_binary_line = "id=1 ok\n\b" + long_line.substr(8);
  const auto rows = std::to_array<std::array<std::string_view, 2>>({
      {"is empty", ""},
      {"is one byte", "i"},
      {"is one line feed", "\n"},
      {"ends with a line feed", "id=1 ok\nid=2 failed\n"},
      {"has no line feed", "id=1 ok id=2 failed"},
      {"has an unfinished line after two others", "id=1 ok\nid=2 failed\nid=3 o"},
      {"has a last line of one byte", "id=1 ok\nid=2 failed\nx"},
      {"has a long last line", long_line},
      {"starts with its only line feed", "\nid=1 ok"},
      {"has an empty line before its last", "id=1 ok\n\nid=2"},
      {"has 8 bytes", "id=1\nid="},
      {"ends with a carriage return", "id=1 ok\r\nid=2 ok\r"},
      {"has a carriage return in its last line", "id=1 ok\nid=2 ok\rid=3"},
      {"has a tab in its last line", "id=1 ok\nid=2\tok"},
      {"has other control bytes in its last line", "id=1 ok\nid=2\v\x1B\x7F"},
      {"has bytes above 127 in its last line", "id=1 ok\nid=\x80\xFF ok"},
      {"starts its last line with the byte 8", "id=1 ok\n\bid=2"},
      {"starts a long last line with the byte 8", long_binary_line},
      {"ends with the byte 8", "id=1 ok\nid=2\b"},
      {"has a zero in its last line", "id=1 ok\nid=2\0ok"sv},
      {"has a zero just before its last line feed", "id=1 ok\0\nid=2"sv},
      {"holds its last byte and then its first 8", "{\n id: 1\n}{\n id: 12\n}"},
      {"holds its last byte and then its first 7", "{\n id: 1\n}{\n id: 2\n}"},
      {"holds its first 8 after another byte than its last", "{\n id: 1\n]{\n id: 12\n}"},
      {"holds its last byte and its first 8 at its start", "---------\nid=1 -"},
      {"holds its last byte and its first 8 at its end", "id=1 ok;\nid=2 ok;id=1 ok;"},
      {"holds its last byte and its first 8 after a zero", "{\n id: 1\0\n}{\n id: 12\n}"sv},
      {"holds its last byte and its first 8 after a near miss", "aaaaaaab\naaaaaaaaab\nba"},
  });
  std::vector<CraftedSample> samples;
  samples.reserve(rows.size());
  for (const auto& [purpose, bytes] : rows)
    samples.push_back({purpose, {bytes.begin(), bytes.end()}});
  return samples;
}

Bytes generate_sample(std::size_t max_size, Random& random) {
  const std::uint64_t kind = random.below(4);
  if (kind == 0)
    return generate_lines(random.below(std::min<std::size_t>(max_size, 60) + 1), random);
  if (kind > 1) return generate_text(max_size, random);
  const std::size_t size = random.below(max_size + 1);
  return log_text(size, random.below(1000));
}

Bytes echoing(Bytes text, ByteView sample, Random& random) {
  constexpr std::size_t kLongestPiece = 60;
  for (std::size_t place = 0; place < text.size() && !sample.empty();) {
    const ByteView rest = sample.subspan(random.below(sample.size()));
    const std::size_t size =
        std::min<std::size_t>({random.between(1, kLongestPiece), rest.size(), text.size() - place});
    if (random.below(2) == 0) std::copy_n(rest.begin(), size, text.data() + place);
    place += size;
  }
  return text;
}

// The sample's end is followed by the text's own start, as it was the first time: so a match runs
// from the primer on into the text.
Bytes probe_of(ByteView sample, std::size_t size) {
  const std::size_t edge = std::min(sample.size(), size / 6);
  Bytes text;
  const Sink append = sink_into(text);
  for (const ByteView piece : {sample.first(edge), sample.last(edge), sample.first(edge)}) {
    append(piece);
  }
  Random random(sample.size());
  append(echoing(generate_text(TextKind::prose, size - text.size(), random), sample, random));
  return text;
}

std::optional<std::size_t> longest_primer(const Codec& codec, ByteView line) {
  std::optional<std::size_t> too_long = read_before_too_long(codec, line);
  if (!too_long) return std::nullopt;
  std::size_t fitting = 0;
  while (fitting + 1 < *too_long) {
    const std::size_t middle = fitting + (*too_long - fitting) / 2;
    (read_before_too_long(codec, line.first(middle)) ? *too_long : fitting) = middle;
  }
  return fitting;
}

}  // namespace pmzip::conformance
