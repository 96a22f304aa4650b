#include "conformance/vectors.hpp"

#include <array>

#include "conformance/sample_text.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::conformance {
namespace {

Vector named(std::string_view kind, std::string_view codec_text, std::string_view label,
             std::string_view recipe) {
  const Codec codec = Codec::parse(codec_text);
  return {.name = std::string(kind).append("-").append(codec.name()).append("-").append(label),
          .recipe = std::string(recipe),
          .codec = codec};
}

// The error is stated here; only the section that gives it differs between codecs.
Vector rejected_anywhere(const Vector& good, std::string_view label, Bytes stream, ErrorCode error,
                         std::string_view recipe) {
  std::string_view section;
  try {
    Bytes text;
    reference::decode_raw(good.codec, stream, good.size, text);
  } catch (const reference::Violation& violation) {
    section = violation.section();
  }
  return rejected(good.codec.to_string(), label, std::move(stream), good.size, error, section,
                  recipe);
}

Vectors plain_vectors(const CodecInfo& info) {
  const std::string tiny = tiny_codec(info).to_string();
  const Vector prose = encoded(info.name, "prose", sample_text(TextKind::prose, 1500),
                               "Generated prose at the default settings.");
  Bytes longer = prose.stream;
  longer.push_back(0);
  return {
      encoded(info.name, "empty", {}, "The empty text."),
      encoded(info.name, "one-byte", bytes_of("a"), "A text of one byte."),
      prose,
      encoded(tiny, "tiny-prose", sample_text(TextKind::prose, 900),
              "Generated prose that reaches the codec's limits."),
      encoded(tiny, "tiny-repeats", sample_text(TextKind::repetitive, 1200),
              "Runs and repeats that reach the codec's limits."),
      encoded(tiny, "tiny-ties", sample_text(TextKind::few_letters, 600),
              "Noise over a few letters, in which many choices tie."),
      encoded(tiny, "tiny-random", sample_text(TextKind::random, 300),
              "Random bytes that reach the codec's limits."),
      rejected_anywhere(prose, "cut", Bytes(prose.stream.begin(), prose.stream.end() - 1),
                        ErrorCode::truncated, "The prose stream without its last byte."),
      rejected_anywhere(prose, "extra-byte", longer, ErrorCode::trailing_data,
                        "The prose stream and then a zero byte."),
  };
}

}  // namespace

Vector encoded(std::string_view codec, std::string_view label, ByteView text,
               std::string_view recipe) {
  Vector vector =
      accepted(codec, label, reference::encode_raw(Codec::parse(codec), text), text, recipe);
  vector.canonical = true;
  return vector;
}

Vector accepted(std::string_view codec, std::string_view label, Bytes stream, ByteView text,
                std::string_view recipe) {
  Vector vector = named("good", codec, label, recipe);
  vector.stream = std::move(stream);
  vector.text.assign(text.begin(), text.end());
  vector.size = text.size();
  return vector;
}

Vector rejected(std::string_view codec, std::string_view label, Bytes stream, std::uint64_t size,
                ErrorCode error, std::string_view section, std::string_view recipe) {
  const bool unsupported = error_name(error).starts_with("unsupported");
  Vector vector = named(unsupported ? "unsupported" : "bad", codec, label, recipe);
  vector.stream = std::move(stream);
  vector.size = size;
  vector.error = error;
  vector.section = section;
  return vector;
}

Bytes from_bits(std::string_view bits) {
  Bytes bytes;
  std::size_t count = 0;
  for (const char bit : bits) {
    if (bit == ' ') continue;
    if (count % 8 == 0) bytes.push_back(0);
    if (bit == '1') bytes.back() |= static_cast<std::uint8_t>(0x80 >> count % 8);
    ++count;
  }
  return bytes;
}

Vectors codec_vectors(const CodecInfo& info) {
#define PMZIP_ROW(number, name, algorithm, ...) algorithm##_vectors,
  static constexpr std::array kRecipes{PMZIP_CODEC_LIST(PMZIP_ROW)};
#undef PMZIP_ROW
  Vectors vectors = plain_vectors(info);
  for (Vector& vector : kRecipes.at(row_of(info))()) {
    if (vector.codec.name() == info.name) vectors.push_back(std::move(vector));
  }
  return vectors;
}

Vectors all_vectors() {
  Vectors all = frame_vectors();
  for (const CodecInfo& info : codecs()) {
    for (Vector& vector : codec_vectors(info)) all.push_back(std::move(vector));
  }
  return all;
}

}  // namespace pmzip::conformance
