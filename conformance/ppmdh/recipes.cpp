// spec/ppmdh.md, with both its coders and its ledger.

#include "conformance/ppmii/texts.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::conformance {
namespace {

// Found by decoding: an encoder nears its stream from below, so where the stream has a run of
// zeros, it first writes FF bytes.
Bytes text_with_long_carry() {
  Bytes stream(275, 0);
  stream[1] = 0x03;
  stream[2] = 0x80;
  stream[264] = 0x80;
  Bytes text;
  try {
    reference::decode_raw(Codec::parse("ppmdh:order=2"), stream, kMaxRawSize, text);
  } catch (const reference::Violation&) {
    // The stream has run out, and `text` holds what it gave until then.
  }
  return text;
}

Bytes text_that_meets_the_glue_limit() {
  Bytes text = text_with_long_free_run(32'000);
  for (const std::uint8_t byte : text_of_words("noise(1000)")) text.push_back(byte);
  return text;
}

Vectors variant_h_model_vectors() {
  const Bytes prose = sample_text(TextKind::prose, 3000);
  return {
      encoded("ppmdh:order=2", "rescale-to-binary", skewed_text("wxyz", "c"),
              "Rescaling removes all entries of a top context but one."),
      encoded("ppmdh:order=2", "rescale-shrinks", skewed_text("stuvwxyz", "cd"),
              "Rescaling removes the rare entries of a top context, and its list shrinks."),
      encoded("ppmdh:order=3", "rescale-keeps", skewed_text("stuvwxyz", "cd"),
              "Rescaling below the top order rounds up, and sorts entries that tie."),
      encoded("ppmdh:order=64", "long-run", Bytes(1000, 'z'),
              "A run at the highest order, in which a binary count reaches 128."),
      encoded("ppmdh:order=2", "full-context", text_with_full_context(),
              "Contexts other than the root come to hold all 256 symbols."),
      encoded("ppmdh:order=4,memory=6000B", "restart", prose,
              "Prose that fills the memory, so that the model restarts."),
      encoded("ppmdh:order=4,memory=6003B", "odd-memory", prose,
              "The same prose in 3 more bytes, which count: the arena is not rounded down."),
      encoded("ppmdh:order=2,memory=12KiB", "lists-in-step", text_with_lists_in_step(),
              "Lists that grow in step leave many small free blocks to be glued."),
      encoded("ppmdh:order=2,memory=1100KiB", "glue-limit", text_that_meets_the_glue_limit(),
              "Over 65536 free units lie side by side when they are glued. Then memory fills."),
      encoded("ppmdh:order=2,memory=4KiB", "full-history",
              text_of_words("noise(600,values=12,seed=25)"),
              "The history fills with a byte that would have been taken off it again."),
      encoded(
          "ppmdh:order=64", "longest-search",
          text_of_words("run(200) run(1,first=1) run(200) run(1,first=1) run(200) ramp(2,first=1)"),
          "A byte is taught to 64 contexts, and later builds as many."),
  };
}

// The texts were found by search.
Vectors good_sevenzip_vectors() {
  const auto good = [](std::string_view label, const Bytes& text, std::string_view recipe) {
    return encoded("ppmdh:order=2", label, text, recipe);
  };
  return {
      good("shift",
           text_of_words("ramp(43,first=64) literal(%40BkDFHJlmnLoNPRT) ramp(8,first=200)"),
           "A choice leaves a range of 2^24 - 1, which is shifted."),
      good("no-shift",
           text_of_words("ramp(55) literal(%00789%02%04%3A%06%3B%3C%3D%08%0A%3E%3F%40%0CA%0EBC%10D"
                         "%12%14%16) ramp(14,first=69)"),
           "A range of exactly 2^24 is not shifted."),
      good("offset-at-bound", text_of_words("literal(aba%00)"),
           "In a binary choice the offset equals the bound, which is the escape."),
      good("binary-remainder", text_of_words("run(40,first=97) run(300) literal(%FF%FE)"),
           "In a binary choice the offset lies in the division's remainder, which is the escape."),
      good("long-carry", text_with_long_carry(), "A carry passes through over 256 FF bytes."),
      good("ends-in-ff", text_of_words("ramp(52) literal(%05)"), "The stream's last byte is FF."),
  };
}

Vectors variant_h_carryless_vectors() {
  constexpr std::string_view kCodec = "ppmdh:order=2,coder=carryless";
  const auto bad = [&](const std::string& label, Bytes stream, std::uint64_t size, ErrorCode error,
                       std::string_view section, std::string_view recipe) {
    return rejected(kCodec, "carryless-" + label, std::move(stream), size, error, section, recipe);
  };
  return {
      encoded(kCodec, "carryless-empty", {}, "Only the end marker."),
      encoded(kCodec, "carryless-example", bytes_of("abracadabra"), "The spec's example."),
      encoded("ppmdh:order=4,memory=6000B,coder=carryless", "carryless-restart",
              sample_text(TextKind::prose, 3000), "Prose that fills the memory."),
      encoded(kCodec, "carryless-early-end-marker", text_with_full_context(),
              "The end marker is an escape from a context of 256 symbols that is not the root."),
      encoded(kCodec, "carryless-underflow", text_of_words(kRangeJustTooNarrow),
              "The coder gives up part of a range of 2^15 - 1."),
      encoded(kCodec, "carryless-no-underflow", text_of_words(kRangeJustWideEnough),
              "The coder keeps a range of exactly 2^15."),
      // Neither RAR nor a .pmd file can have this memory, so no port for them is held to it.
      encoded("ppmdh:order=2,memory=900KiB,coder=carryless", "carryless-scale-above-range",
              text_with_scale_above_range(236, 3651),
              "A scale is greater than the range, and is lowered. The original variant H has no "
              "stream for this text."),
      bad("all-ones", {0xFF, 0xFF, 0xFF, 0xFF}, 0, ErrorCode::bad_interval, "carryless_coder 1",
          "The first offset lies outside the range."),
      bad("binary-remainder", {0x61, 0x03, 0x67, 0xE6, 0xA0, 0x00}, 4, ErrorCode::bad_interval,
          "carryless_coder 2",
          "After 'aba' the point is 16384, which this coder does not give to the escape."),
      bad("cut", {0xFF, 0x00, 0xFF, 0x00}, 0, ErrorCode::truncated, "carryless_coder 3",
          "The empty text's stream without its last byte."),
      bad("extra-byte", {0xFF, 0x00, 0xFF, 0x00, 0x00, 0x00}, 0, ErrorCode::trailing_data,
          "carryless_coder 4", "The empty text's stream and then a zero byte."),
      bad("ending", {0xFF, 0x00, 0xFF, 0x00, 0x01}, 0, ErrorCode::bad_ending, "carryless_coder 4",
          "The empty text's stream, with 1 added to its last byte."),
      bad("text-too-short", {0xFF, 0x00, 0xFF, 0x00, 0x00}, 1, ErrorCode::bad_escape, "ppmdh 3.4",
          "The empty text's stream, where the size is 1."),
      bad("text-too-long", {0x61, 0x9D, 0x67, 0x17, 0x00}, 0, ErrorCode::trailing_data, "ppmdh 1.2",
          "The stream of 'a', where the size is 0: a byte stands in place of the end marker."),
  };
}

// Most are the stream of 'a', 00 60 9F 60 9F 00, with one change.
Vectors bad_sevenzip_vectors() {
  const auto bad = [](std::string_view label, Bytes stream, std::uint64_t size, ErrorCode error,
                      std::string_view section, std::string_view recipe) {
    return rejected("ppmdh:order=2", label, std::move(stream), size, error, section, recipe);
  };
  return {
      bad("short-start", {1, 0, 0, 0}, 0, ErrorCode::truncated, "sevenzip_coder 1",
          "Four bytes, where even the empty text needs five. That is noticed before the first."),
      bad("first-byte", {0x01, 0x60, 0x9F, 0x60, 0x9F, 0x00}, 1, ErrorCode::bad_interval,
          "sevenzip_coder 1", "The stream of 'a', with 1 as its first byte."),
      bad("all-ones", {0x00, 0xFF, 0xFF, 0xFF, 0xFF}, 0, ErrorCode::bad_interval,
          "sevenzip_coder 1",
          "The first offset lies outside the range, which is judged before any choice."),
      bad("remainder", {0x00, 0x61, 0x9E, 0x61, 0x9D, 0xFF}, 2, ErrorCode::bad_interval,
          "sevenzip_coder 2.1",
          "The highest value that gives 'a'. At the next choice it lies in the division's "
          "remainder."),
      bad("last-shift", {0x00, 0x60, 0x9F, 0x60, 0x9F}, 1, ErrorCode::truncated, "sevenzip_coder 3",
          "The stream of 'a', without the byte that is read after its last choice."),
      bad("ending", {0x00, 0x60, 0x9F, 0x60, 0x9F, 0x01}, 1, ErrorCode::bad_ending,
          "sevenzip_coder 4", "The stream of 'a', with 1 added to its last byte."),
      bad("ending-and-more", {0x00, 0x60, 0x9F, 0x60, 0x9F, 0x01, 0x00}, 1,
          ErrorCode::trailing_data, "sevenzip_coder 4",
          "A bad ending and then a byte: the byte is noticed first."),
      bad("end-marker", {0x00, 0xFF, 0x00, 0xFF, 0x00, 0x00}, 1, ErrorCode::bad_escape, "ppmdh 3.4",
          "An escape from the root."),
      bad("cut-end-marker", {0x00, 0xFF, 0x00, 0xFF, 0x00}, 1, ErrorCode::truncated,
          "sevenzip_coder 3",
          "An escape from the root, which runs out of bytes before it is judged."),
      bad("end-marker-after-text", {0x00, 0xFF, 0x00, 0xFF, 0x00, 0x00}, 0,
          ErrorCode::trailing_data, "sevenzip_coder 4",
          "The empty text and an end marker, which this coder's streams do not have."),
  };
}

}  // namespace

Vectors ppmdh_vectors() {
  Vectors vectors;
  for (const auto make : {variant_h_model_vectors, good_sevenzip_vectors,
                          variant_h_carryless_vectors, bad_sevenzip_vectors}) {
    for (Vector& vector : make()) vectors.push_back(std::move(vector));
  }
  return vectors;
}

}  // namespace pmzip::conformance
