#include <string>

#include "conformance/pick/leaning_texts.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::conformance {
namespace {

// A slip in the survey shows only if it changes the method. So each sign has a text exactly at its
// limit and one just past it, and a count that is off in either direction tips one of them over.
Vectors survey_edges() {
  struct Text {
    std::uint64_t seed;
    std::size_t size;
  };
  struct Row {
    Leaning leaning;
    std::string sign;
    std::string_view codec;
    Text at_limit;
    Text just_past;
  };
  constexpr std::string_view kWhole = "pick";
  // The second piece decides, with the small and crowded tables that the first has left.
  constexpr std::string_view kInPieces = "pick:piece=400,tolerance=0,bits=7,spacing=3";
  const std::vector<Row> rows{
      {Leaning::binary, "binary", kWhole, {1, 640}, {1, 639}},
      {Leaning::numeric, "numeric", kWhole, {0, 1135}, {4, 1152}},
      {Leaning::regular, "regular", kWhole, {0, 1170}, {0, 1174}},
      {Leaning::noisy, "noisy", kWhole, {0, 6250}, {0, 6251}},
      {Leaning::drifting, "drifting", kWhole, {0, 1122}, {1, 1176}},
      {Leaning::copied, "copied", kWhole, {1, 2013}, {1, 1850}},
      {Leaning::numeric, "numbers", kWhole, {0, 1612}, {0, 1613}},
      {Leaning::wide, "wide", kWhole, {0, 1216}, {0, 1219}},
      {Leaning::regular, "regular", kInPieces, {1, 793}, {1, 794}},
      {Leaning::noisy, "noisy", kInPieces, {15, 796}, {15, 797}},
      {Leaning::drifting, "drifting", kInPieces, {0, 644}, {0, 643}},
      {Leaning::copied, "copied", kInPieces, {0, 781}, {0, 785}},
  };
  Vectors all;
  for (const auto& [leaning, sign, codec, at_limit, just_past] : rows) {
    const std::string label = codec == kWhole ? sign : sign + "-in-pieces";
    all.push_back(encoded(codec, "nearly-" + label,
                          leaning_text(leaning, at_limit.seed, at_limit.size),
                          "The two sides of the condition '" + sign + "' are equal."));
    all.push_back(encoded(codec, "just-" + label,
                          leaning_text(leaning, just_past.seed, just_past.size),
                          "The condition '" + sign + "' holds by 1, and decides the method."));
  }
  return all;
}

Vectors survey_corners() {
  using namespace std::string_view_literals;
  const auto of = [](std::string_view codec, std::string_view label, std::string_view text,
                     std::string_view recipe) {
    return encoded(codec, label, bytes_of(text), recipe);
  };
  return {
      of("pick", "second-byte-3", "\4", "The byte after the method would be a bad method."),
      of("pick:piece=4", "at-tolerance", "bcde1234fghijklmnopq",
         "One piece in five is numeric, which is just 20%."),
      of("pick:piece=4", "past-tolerance", "bcde1234fghijklmnop",
         "4 unusual bytes in 19 are over 20%."),
      of("pick:piece=8", "short-last-piece", "abcdefghijklmnop12",
         "The last piece is numeric, but counts for only its 2 bytes."),
      of("pick:piece=8,tolerance=0", "short-piece-judged", "abcdefghijklmnop12",
         "The last piece is numeric, since it is judged by its own size."),
      of("pick:tolerance=100", "all-tolerated", "1234abcde",
         "All of the text is unusual, and it is still prose."),
      of("pick:tolerance=100", "wide-though-tolerated", "w\0i\0d\0e\0"sv,
         "The tolerance has no bearing on a wide text."),
      of("pick:piece=1,tolerance=100", "gaps-across-pieces", "w\0i\0d\0e\0"sv,
         "Each gap follows a byte of the piece before."),
      of("pick:piece=1,tolerance=100", "numbers-though-tolerated", "12a",
         "The digits of all pieces count, and the tolerance has no bearing on them."),
      of("pick", "size-at-power", "abbadcca",
         "8 bytes have B = 5. With more queues, the text would be prose."),
      of("pick:bits=2,piece=6,tolerance=80", "zero-is-not-stale",
         "aaab\0bb\0b\0bbb\0aaa\0\0\0\0\0ba"sv,
         "A zero that equals the oldest byte of its queue is not stale."),
      of("pick:spacing=1,bits=1", "first-anchor", "bccbccbccbccbccbccbccbccbccbccbccbccbc",
         "The text is copied only because position 32 is an anchor."),
      of("pick:spacing=1,bits=1", "no-earlier-anchor", "aacaacaacaacaacaacaacaacaacaacaacaacaadaf",
         "The text is copied only because position 31 is no anchor."),
      of("pick", "zeros", "\0\0\0\0\0\0\0\0"sv,
         "Zeros from the start are hits in empty queues, and no gaps."),
      of("pick", "low-first-byte", "\1ab",
         "The byte before the text is 0, so the first byte is no gap."),
  };
}

// The text with a zero after each byte, as in UTF-16.
Bytes widened(ByteView text) {
  Bytes wide;
  for (const std::uint8_t byte : text) wide.insert(wide.end(), {byte, 0});
  return wide;
}

Bytes after_method(std::uint8_t method, Bytes stream) {
  stream.insert(stream.begin(), method);
  return stream;
}

Bytes under_method(std::uint8_t method, std::string_view codec, ByteView text) {
  return after_method(method, reference::encode_raw(Codec::parse(codec), text));
}

Vectors handed_on_settings() {
  const std::string settings = "pick:order=3,memory=4KiB,skip=9,candidates=2,ceiling=3,";
  Bytes text = sample_text(TextKind::prose, 300);
  const ByteView words = bytes_of("to be or not to be");
  for (const std::uint8_t mark : bytes_of(",,,;,,;;,.")) {
    text.insert(text.end(), words.begin(), words.end());
    text.push_back(mark);
  }
  return {
      encoded(settings + "tolerance=100", "settings-of-ppmvc", text,
              "Method 0, with a low order and a memory that fills."),
      encoded(settings + "piece=1,tolerance=0", "settings-of-blend", text,
              "Method 1, with every setting of blend low."),
      encoded(settings + "tolerance=100", "settings-of-wide-blend", widened(text),
              "Method 2, whose skip is 18."),
      encoded("pick:skip=32768", "greatest-skip", widened(words),
              "Method 2, with the greatest skip that blend allows."),
      accepted("pick", "digits-as-prose", under_method(0, "ppmvc2:order=6", bytes_of("12341234")),
               bytes_of("12341234"), "Method 0, where the survey would choose 2."),
      accepted("pick", "prose-as-structured", under_method(1, "blend:effort=1", words), words,
               "Method 1, where the survey would choose 0."),
      accepted("pick", "prose-as-wide", under_method(2, "blend:effort=2", words), words,
               "Method 2, where the survey would choose 0."),
  };
}

Vectors refused_streams() {
  using enum ErrorCode;
  const auto bad = [](std::string_view label, Bytes stream, std::uint64_t size, ErrorCode error,
                      std::string_view recipe) {
    return rejected("pick:order=2", label, std::move(stream), size, error, "pick 5", recipe);
  };
  const ByteView cycle = bytes_of("abcabcabcabcab");
  Bytes raised = under_method(1, "blend:effort=1", bytes_of("abracadabra"));
  ++raised.back();
  Bytes longer = under_method(2, "blend:effort=2", cycle);
  longer.push_back(0);
  return {
      bad("method-for-nothing", {0}, 0, trailing_data, "An empty text has no method."),
      bad("bad-method-for-nothing", {3}, 0, trailing_data,
          "The size of 0 is noticed before the method."),
      bad("no-method", {}, 1, truncated, "An empty stream for a text of one byte."),
      bad("method-3", {3}, 1, bad_properties,
          "The first method that does not exist, and nothing after it."),
      bad("method-128", under_method(128, "ppmvc2:order=2", cycle), 14, bad_properties,
          "A stream of method 0, with the top bit of the method set."),
      bad("only-method-0", {0}, 1, truncated, "The method 0, and nothing after it."),
      bad("only-method-2", {2}, 1, truncated, "The method 2, and nothing after it."),
      bad("ppmvc-short-match", under_method(0, "ppmvc2:order=2,minrml=3", cycle.first(11)), 11,
          impossible_match, "ppmvc2 with minrml=3: the group 1, where the least is 2."),
      bad("ppmvc-overshoot", under_method(0, "ppmvc2:order=2", cycle), 13, overshoot,
          "A match of 6 bytes where 5 are left."),
      bad("ppmvc-end-marker", {0, 0xFF, 0, 0xFF, 0, 0}, 1, bad_escape,
          "An escape from the root of ppmvc2."),
      bad("ppmvc-all-ones", {0, 0xFF, 0xFF, 0xFF, 0xFF}, 1, bad_interval,
          "The first offset of ppmvc2 lies outside the range."),
      bad("ppmvc-ending", {0, 0x60, 0x9F, 0x60, 0xA0}, 1, bad_ending,
          "The stream of 'a', with 1 added to its last byte."),
      bad("blend-ending", raised, 11, bad_ending,
          "A stream of method 1, with 1 added to its last byte."),
      bad("blend-extra-byte", longer, 14, trailing_data,
          "A stream of method 2, and then a zero byte."),
  };
}

}  // namespace

Vectors pick_vectors() {
  Vectors all = survey_edges();
  for (const Vectors& more : {survey_corners(), handed_on_settings(), refused_streams()}) {
    all.insert(all.end(), more.begin(), more.end());
  }
  return all;
}

}  // namespace pmzip::conformance
