// spec/ppmii.md, with its coder and its ledger, and spec/zip98.md.

#include "conformance/ppmii/texts.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::conformance {
namespace {

constexpr std::string_view kZip98Codec = "ppmii:order=8,memory=16";

Vectors model_vectors() {
  return {
      encoded("ppmii:order=2", "rescale-to-binary", skewed_text("wxyz", "c"),
              "Rescaling removes all entries of a top context but one."),
      encoded("ppmii:order=2", "rescale-shrinks", skewed_text("stuvwxyz", "cd"),
              "Rescaling removes the rare entries of a top context, and its list shrinks."),
      encoded("ppmii:order=3", "rescale-keeps", skewed_text("stuvwxyz", "cd"),
              "Rescaling below the top order rounds up, and sorts entries that tie."),
      encoded("ppmii:order=16", "long-run", Bytes(1000, 'z'),
              "A run, in which a binary count reaches 196."),
      encoded("ppmii:order=2", "full-context", text_with_full_context(),
              "Contexts other than the root come to hold all 256 symbols."),
      encoded("ppmii:order=2", "underflow", text_of_words(kRangeJustTooNarrow),
              "The coder gives up part of a range of 2^15 - 1."),
      encoded("ppmii:order=2", "no-underflow", text_of_words(kRangeJustWideEnough),
              "The coder keeps a range of exactly 2^15."),
  };
}

Vectors memory_vectors() {
  const Bytes prose = sample_text(TextKind::prose, 3000);
  return {
      encoded("ppmii:order=4,memory=6000B", "restart", prose,
              "Prose that fills the memory, so that the model restarts."),
      encoded("ppmii:order=4,memory=6003B", "odd-memory", prose,
              "The stream of the restart vector: the arena is rounded down to a multiple of 4."),
      encoded("ppmii:order=4,memory=6000B,restore=cutoff", "cutoff", prose,
              "Prose that fills the memory, so that the model is pruned."),
      encoded("ppmii:order=2,memory=2KiB,restore=cutoff", "cutoff-least-memory",
              sample_text(TextKind::prose, 400),
              "The root alone fills over three quarters of the arena, and pruning must still end."),
      encoded("ppmii:order=16,memory=8KiB,restore=cutoff", "cutoff-deep",
              sample_text(TextKind::repetitive, 4000),
              "Repeats, whose chains of binary contexts above order 9 are pruned in one pass."),
      encoded("ppmii:order=6,memory=5KiB,restore=cutoff", "cutoff-ties",
              sample_text(TextKind::few_letters, 4000),
              "Noise over a few letters, with many side links to prune."),
      encoded("ppmii:order=2,memory=16KiB,restore=cutoff", "cutoff-random",
              sample_text(TextKind::random, 4000),
              "Random bytes, whose growing lists fragment the arena."),
      encoded("ppmii:order=2,memory=12KiB,restore=cutoff", "cutoff-restarts",
              text_with_lists_in_step(),
              "Lists that grow in step leave so many small free blocks that a request fails in an "
              "arena that is under half full."),
      encoded("ppmii:order=2,memory=96KiB,restore=cutoff", "cutoff-forced-halving",
              text_with_huge_total(),
              "Pruning gives a context a huge escape count. When its total has passed 32768, a "
              "cut-off unteaches it, and has to halve it."),
  };
}

Vectors bad_raw_vectors() {
  const auto bad = [](std::string_view label, Bytes stream, std::uint64_t size, ErrorCode error,
                      std::string_view section, std::string_view recipe) {
    return rejected("ppmii:order=2", label, std::move(stream), size, error, section, recipe);
  };
  return {
      bad("short-start", {0, 0, 0}, 0, ErrorCode::truncated, "carryless_coder 3",
          "Three bytes, where even the empty text needs four."),
      bad("all-ones", {0xFF, 0xFF, 0xFF, 0xFF}, 0, ErrorCode::bad_interval, "carryless_coder 1",
          "The first offset lies outside the range, which is judged before any choice."),
      bad("remainder", {0x61, 0x9E, 0x61, 0x9D}, 2, ErrorCode::bad_interval, "carryless_coder 2",
          "The highest value that gives 'a'. At the next choice it lies in the division's "
          "remainder."),
      bad("binary-remainder", {0x61, 0x03, 0x67, 0xE6, 0xA0, 0x00}, 4, ErrorCode::bad_interval,
          "carryless_coder 2",
          "After 'aba' the point is 16384, which is not a binary context's escape."),
      bad("ending", {0x60, 0x9F, 0x60, 0xA0}, 1, ErrorCode::bad_ending, "carryless_coder 4",
          "The stream of 'a', with 1 added to its last byte."),
      bad("ending-and-more", {0x60, 0x9F, 0x60, 0xA0, 0x00}, 1, ErrorCode::trailing_data,
          "carryless_coder 4", "A bad ending and then a byte: the byte is noticed first."),
      bad("end-marker", {0xFF, 0x00, 0xFF, 0x00, 0x00}, 1, ErrorCode::bad_escape, "ppmii 3.4",
          "An escape from the root."),
      bad("cut-end-marker", {0xFF, 0x00, 0xFF, 0x00}, 1, ErrorCode::truncated, "carryless_coder 3",
          "An escape from the root, which runs out of bytes before it is judged."),
  };
}

Vector good_zip98(std::string_view codec, std::string_view label, ByteView text,
                  std::string_view recipe) {
  Vector vector = accepted(codec, "zip98-" + std::string(label),
                           reference::encode_zip98(Codec::parse(codec), text), text, recipe);
  vector.format = Format::zip98;
  vector.canonical = true;
  return vector;
}

Vector bad_zip98(std::string_view label, Bytes stream, ErrorCode error, std::string_view section,
                 std::string_view recipe) {
  Vector vector = rejected(kZip98Codec, "zip98-" + std::string(label), std::move(stream), 0, error,
                           section, recipe);
  vector.format = Format::zip98;
  return vector;
}

Vectors good_zip98_vectors() {
  const Bytes prose = sample_text(TextKind::prose, 1500);
  return {
      good_zip98(kZip98Codec, "empty", {}, "Only the end marker."),
      good_zip98(kZip98Codec, "one-byte", bytes_of("a"), "One byte and the end marker."),
      good_zip98("ppmii:order=2,memory=1", "least", prose, "Prose, with the lowest properties."),
      good_zip98("ppmii:order=16,memory=256,restore=cutoff", "greatest", prose,
                 "Prose, with the highest properties."),
      good_zip98("ppmii:order=2,memory=1", "early-end-marker", text_with_full_context(),
                 "The end marker is an escape from a context of 256 symbols that is not the root."),
      good_zip98("ppmii:order=2,memory=1", "scale-above-range",
                 text_with_scale_above_range(235, 1431),
                 "234 bytes each follow a zero 29 times, and then new bytes do. At one of those "
                 "escapes the scale is greater than the coder's range."),
  };
}

// Most are the stream of the empty text, F7 00 FF 00 FF 00 00, with one change.
Vectors bad_zip98_vectors() {
  return {
      bad_zip98("half-word", {0xF7}, ErrorCode::truncated, "zip98 2", "Half a properties word."),
      bad_zip98("only-word", {0xF7, 0x00}, ErrorCode::truncated, "carryless_coder 3",
                "A properties word and nothing else."),
      bad_zip98("order-1", {0xF0, 0x00, 0xFF, 0x00, 0xFF, 0x00, 0x00}, ErrorCode::bad_properties,
                "zip98 2", "The order is 1."),
      bad_zip98("method-3", {0xF7, 0x30}, ErrorCode::bad_properties, "zip98 2",
                "The method is 3, which is noticed before the missing rest."),
      bad_zip98("freeze", {0xF7, 0x20, 0xFF, 0x00, 0xFF, 0x00, 0x00},
                ErrorCode::unsupported_setting, "zip98 2", "The method is 2."),
      bad_zip98("freeze-at-order-1", {0xF0, 0x20, 0xFF, 0x00, 0xFF, 0x00, 0x00},
                ErrorCode::bad_properties, "zip98 2",
                "The method is 2, but the order, 1, is judged first."),
      bad_zip98("all-ones", {0xF7, 0x00, 0xFF, 0xFF, 0xFF, 0xFF}, ErrorCode::bad_interval,
                "carryless_coder 1", "The first offset lies outside the range."),
      bad_zip98("cut", {0xF7, 0x00, 0xFF, 0x00, 0xFF, 0x00}, ErrorCode::truncated,
                "carryless_coder 3", "The empty text's stream without its last byte."),
      bad_zip98("extra-byte", {0xF7, 0x00, 0xFF, 0x00, 0xFF, 0x00, 0x00, 0x00},
                ErrorCode::trailing_data, "carryless_coder 4",
                "The empty text's stream and then a zero byte."),
      bad_zip98("ending", {0xF7, 0x00, 0xFF, 0x00, 0xFF, 0x00, 0x01}, ErrorCode::bad_ending,
                "carryless_coder 4", "The empty text's stream, with 1 added to its last byte."),
  };
}

}  // namespace

Vectors ppmii_vectors() {
  Vectors vectors;
  for (const auto make :
       {model_vectors, memory_vectors, bad_raw_vectors, good_zip98_vectors, bad_zip98_vectors}) {
    for (Vector& vector : make()) vectors.push_back(std::move(vector));
  }
  return vectors;
}

}  // namespace pmzip::conformance
