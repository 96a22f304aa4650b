#include "conformance/differential.hpp"
#include "conformance/frame/builder.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/dictionary_id.hpp"

namespace pmzip::conformance {
namespace {

using Frame = FrameBuilder;

constexpr std::string_view kRun = "aaaaaaaaaaaaaaaaaaaa";
constexpr std::string_view kText = "aaaaaaaaaaaaaaaaaaaaxyz";

Codec lz77() { return Codec::parse("lz77"); }

Vector as_frame(Vector vector, std::string_view label) {
  vector.name = vector.name.substr(0, vector.name.find('-')).append("-frame-").append(label);
  vector.format = Format::pmz;
  return vector;
}

Vector good(std::string_view label, Bytes frame, std::string_view text, std::string_view recipe) {
  return as_frame(accepted("lz77", label, std::move(frame), bytes_of(text), recipe), label);
}

Vector bad(std::string_view label, Bytes frame, ErrorCode error, std::string_view section,
           std::string_view recipe) {
  return as_frame(rejected("lz77", label, std::move(frame), 0, error, section, recipe), label);
}

Vector canonical(const Codec& codec, std::string_view label, ByteView text,
                 std::string_view recipe) {
  Vector vector = accepted(codec.to_string(), label,
                           compress(Engine::reference, codec, kMaxRawSize, text), text, recipe);
  vector.canonical = true;
  return as_frame(vector, label);
}

Bytes two_blocks() { return compress(Engine::reference, lz77(), kRun.size(), bytes_of(kText)); }

Bytes joined(Bytes first, ByteView second) {
  for (const std::uint8_t byte : second) first.push_back(byte);
  return first;
}

Bytes changed(Bytes frame, std::size_t place, std::uint8_t value) {
  frame.at(place) = value;
  return frame;
}

Bytes resized(Bytes frame, std::size_t size) {
  frame.resize(size);
  return frame;
}

Vectors good_frames() {
  Vectors vectors{
      canonical(lz77(), "empty", {}, "The empty text: a header and an end record."),
      canonical(lz77(), "stored", bytes_of("xyz"), "A block that would grow is stored."),
      good("two-blocks", two_blocks(), kText, "Block size 20: a coded block, then a stored one."),
      good("two-frames", joined(two_blocks(), Frame().header().stored("!").end(1)),
           std::string(kText) + "!", "Two frames, one after the other."),
      good("padding-one", joined(two_blocks(), Bytes(1)), kText, "A frame, then a zero byte."),
      good("padding-to-512", resized(two_blocks(), 512), kText,
           "A frame, then zeros up to 512 bytes, as tar pads what it writes."),
      good("padding-between",
           joined(joined(two_blocks(), Bytes(6)), joined(two_blocks(), Bytes(4))),
           std::string(kText).append(kText), "Two frames, each followed by zeros."),
      good("short-blocks", Frame().header().stored("a").stored("bc").end(3), "abc",
           "Blocks shorter than the largest size, as after flushes."),
      good("needlessly-stored", Frame().header().stored(kRun).end(20), kRun,
           "A stored block that would have shrunk."),
  };
  const Bytes prose = sample_text(TextKind::prose, 600);
  for (const CodecInfo& info : codecs()) {
    vectors.push_back(
        canonical(Codec(info), info.name, prose, "One block at the default settings."));
  }
  return vectors;
}

Vectors bad_headers() {
  using enum ErrorCode;
  const std::uint64_t buffer = lz77().values()[0];
  return {
      bad("nothing", {}, truncated, "frame 6", "An empty file."),
      bad("magic", changed(two_blocks(), 3, 'X'), not_pmz, "frame 2.1", "A wrong magic byte."),
      bad("padding-first", joined(Bytes(4), two_blocks()), not_pmz, "frame 2.1",
          "Zeros before the first frame are not padding."),
      bad("version", changed(two_blocks(), 4, 3), unsupported_version, "frame 2.1", "Version 3."),
      bad("version-changed", changed(two_blocks(), 4, 2), bad_header, "frame 2.2",
          "The version is changed to 2, whose header has another seed."),
      bad("header-check", changed(two_blocks(), 7, 21), bad_header, "frame 2.2",
          "The largest block size is changed under its hash."),
      bad("header-short", Frame().record({1}).end(0), bad_header, "frame 2.2",
          "The header has only a codec's number."),
      bad("block-size-zero", Frame().header(0).end(0), bad_header, "frame 2.2", "B = 0."),
      bad("block-size", Frame().header(kMaxRawSize + 1).end(0), unsupported_setting, "frame 2.2",
          "B is one more than the limit."),
      bad("codec", Frame().record({257, 20, buffer}).end(0), unsupported_codec, "frame 2.2",
          "Codec 257, which is not codec 1."),
      bad("few-settings", Frame().record({1, 20}).end(0), bad_header, "frame 2.2",
          "The codec's setting is missing."),
      bad("many-settings", Frame().record({1, 20, buffer, 0}).end(0), unsupported_setting,
          "frame 2.2", "One setting too many."),
      bad("setting-low", Frame().record({1, 20, 0}).end(0), unsupported_setting, "frame 2.2",
          "A setting below its range."),
      bad("setting-high", Frame().record({1, 20, UINT64_MAX}).end(0), unsupported_setting,
          "frame 2.2", "A setting that is the largest number."),
  };
}

// For a decoder without a dictionary. Those for one with a dictionary are in conformance/priming/.
Vectors bad_dictionary_headers() {
  using enum ErrorCode;
  const auto of_ppmii = [](std::uint64_t sample_size) {
    return Frame(2).record({sample_size, 0, 10, 20, 8, kMiB, 0}).end(0);
  };
  return {
      bad("dictionary-missing", of_ppmii(kMaxSampleSize), missing_dictionary, "frame 2.3",
          "The frame needs a dictionary, though it has no block."),
      bad("dictionary-size", of_ppmii(kMaxSampleSize + 1), unsupported_setting, "frame 2.3",
          "The sample's size is one more than the limit."),
      bad("dictionary-codec", Frame(2).record({0, 0, 1, 20, lz77().values()[0]}).end(0),
          unsupported_codec, "frame 2.3", "lz77 cannot be primed."),
      bad("dictionary-header-short", Frame(2).record({0, 0, 10}).end(0), bad_header, "frame 2.2",
          "A header of version 2 ends before B."),
  };
}

Vectors bad_records() {
  using enum ErrorCode;
  return {
      bad("number-overlong", Frame().header().body({0, 0x80, 0}).bytes(), bad_block, "frame 3.1",
          "The end record's size, 0, takes two bytes."),
      bad("number-unfinished", Frame().header().body({0, 0, 0x80}).bytes(), bad_block, "frame 3.1",
          "A record ends inside a number."),
      bad("number-too-large",
          Frame().header().body(joined(changed(Bytes(10, 0x80), 0, 0), Bytes{2})).bytes(),
          bad_block, "frame 3.1", "The end record's size is 2 to the power of 64."),
      bad("record-empty", Frame().header().record({}).end(0), bad_block, "frame 3.1",
          "A record with no numbers."),
      bad("record-short", Frame().header().record({1, 1}).end(1), bad_block, "frame 3.1",
          "A block record with no checksum."),
      bad("record-long", Frame().header().record({1, 1, 0, 0}).end(1), bad_block, "frame 3.1",
          "A block record with four numbers."),
      bad("block-too-large", Frame().header(2).stored("abc").end(3), bad_block, "frame 3.1",
          "A block's text is larger than B."),
      bad("payload-too-large", Frame().header().block("a", bytes_of("ab")).end(1), bad_block,
          "frame 3.1", "A payload is larger than its text."),
      bad("block-lost", Frame().header().lost("a").stored("b").end(2), bad_block, "frame 3.1",
          "The first of two blocks is gone, which breaks the chain of hashes."),
      bad("checksum", Frame().header().block("abc", bytes_of("abd")).end(3), bad_checksum,
          "frame 3.2", "A stored block with a changed byte."),
      bad("payload-empty", Frame().header().block("a", {}).end(1), truncated, "primitives 2.2",
          "The codec finds its stream too short."),
      bad("end-size", Frame().header().stored("a").end(2), bad_end_record, "frame 4",
          "The end record has the wrong size."),
      bad("end-long", Frame().header().record({0, 0, 0}).bytes(), bad_end_record, "frame 4",
          "The end record has three numbers."),
      bad("no-end", Frame().header().stored("a").bytes(), truncated, "frame 6",
          "The file is cut straight after a block."),
      bad("cut-second-frame", joined(two_blocks(), resized(two_blocks(), 2)), truncated, "frame 6",
          "A frame, then half a magic number."),
      bad("trailing", joined(two_blocks(), Bytes{1}), trailing_data, "frame 2.1",
          "A frame, then a byte that is not zero."),
      bad("padding-then-data", joined(two_blocks(), Bytes{0, 0, 0, 1}), trailing_data, "frame 2.1",
          "A frame, padding, and then a byte that starts no frame."),
      bad("padding-in-magic", joined(two_blocks(), Bytes{0x89, 0, 0, 0}), trailing_data,
          "frame 2.1", "A frame, the first byte of a magic number, and then zeros."),
      bad("padding-for-end", Frame().header().stored("a").append(Bytes(16)).bytes(), bad_block,
          "frame 3.1", "Zeros where the end record is due are not padding."),
  };
}

}  // namespace

Vectors frame_vectors() {
  Vectors vectors;
  for (const auto recipes : {good_frames, bad_headers, bad_dictionary_headers, bad_records}) {
    for (Vector& vector : recipes()) vectors.push_back(std::move(vector));
  }
  return vectors;
}

}  // namespace pmzip::conformance
