// Vectors for spec/priming.md, spec/message_coder.md and version 2 of the frame.

#include <array>
#include <numeric>

#include "conformance/frame/builder.hpp"
#include "conformance/priming/records.hpp"
#include "conformance/priming/vectors.hpp"
#include "conformance/sample_text.hpp"
#include "pmzip/reference_dictionary.hpp"

namespace pmzip::conformance {
namespace primed {
namespace {

constexpr std::string_view kSmallBlend = "blend:effort=1,memory=8KiB";
constexpr std::string_view kSmallPpmii = "ppmii:order=3,memory=16KiB";
constexpr std::string_view kLines = "id=1 ok\nid=2 failed\nid=3 ok\n";

// Gives a vector its name and its sample.
PrimedVector with_sample(Vector vector, std::string_view label, ByteView sample) {
  vector.name = vector.name.substr(0, vector.name.find('-')).append("-priming-").append(label);
  return {std::move(vector), {sample.begin(), sample.end()}};
}

std::string label_of(std::string_view codec, std::string_view label) {
  return std::string(Codec::parse(codec).name()).append("-").append(label);
}

Bytes message_of(std::string_view codec, ByteView sample, ByteView text) {
  return reference::encode_message({Codec::parse(codec), sample}, text);
}

PrimedVector good_message(std::string_view codec, std::string_view label, ByteView sample,
                          ByteView text, std::string_view recipe) {
  Vector vector = accepted(codec, label, message_of(codec, sample, text), text, recipe);
  vector.canonical = true;
  return with_sample(std::move(vector), label_of(codec, label), sample);
}

PrimedVector bad_message(std::string_view codec, std::string_view label, Bytes message,
                         std::uint64_t limit, ErrorCode error, std::string_view section,
                         std::string_view recipe) {
  return with_sample(rejected(codec, label, std::move(message), limit, error, section, recipe),
                     label_of(codec, label), bytes_of(kLines));
}

void add_texts(std::string_view codec, PrimedVectors& vectors) {
  const Bytes sample = log_text(1500);
  const std::string record = log_record(1000);
  const auto add = [&](std::string_view label, ByteView from, ByteView text, const char* recipe) {
    vectors.push_back(good_message(codec, label, from, text, recipe));
  };
  add("record", sample, bytes_of(record), "A line of a log, after others, the last of them cut.");
  add("empty", sample, {}, "The empty text has the empty message.");
  add("no-sample", {}, bytes_of(record), "The sample is empty.");
  add("noise", sample, sample_text(TextKind::random, 100), "Random bytes, unlike the sample.");
  add("copy", sample, ByteView(sample).first(700), "The start of the sample, which costs little.");
  add("run", bytes_of("aaaa"), Bytes(3000, 'a'), "A run, whose many claims need long points.");
}

// Each sample's last line is moved or not by a narrow margin.
void add_primers(std::string_view codec, PrimedVectors& vectors) {
  using namespace std::string_view_literals;
  constexpr auto kCases = std::to_array<std::array<std::string_view, 3>>({
      {"whole-lines", kLines, "The sample ends with a line feed."},
      {"one-line", "id=1 ok id=2", "The sample has no line feed."},
      {"short-sample", "a\nb", "A sample of under 9 bytes has its last line moved."},
      {"tab", "id=1 ok\nid=2\t", "A last line with a tab is moved."},
      {"binary-line", "id=1 ok\nid=2\b", "A last line with the byte 8 stays."},
      {"binary-before", "id=1\0ok\nid=2"sv, "A zero byte in another line changes nothing."},
      {"record-end", "{\n id: 1\n}{\n id: 12\n}", "The last byte and the first 8 recur, in a row."},
      {"no-record-end", "{\n id: 1\n}{\n id: 2\n}", "The last byte and only the first 7 recur."},
  });
  for (const auto& [label, sample, recipe] : kCases) {
    vectors.push_back(good_message(codec, label, bytes_of(sample), bytes_of("id=4 ok\n"), recipe));
  }
}

PrimedVectors model_limits() {
  const std::string record = log_record(1000);
  const ByteView text = bytes_of(record);
  const Bytes prose = sample_text(TextKind::prose, 900);
  Bytes all_bytes(256);
  std::iota(all_bytes.begin(), all_bytes.end(), 0);
  return {
      good_message("blend:effort=1", "large-tables", log_text(32769), text,
                   "Twice the sample is just above 65536, so the tables double."),
      good_message("blend:effort=2,memory=1KiB,skip=8,ceiling=3", "tiny", log_text(1500), prose,
                   "Tables that are full, and limits that the text reaches."),
      good_message("ppmii:memory=8KiB", "halved", log_text(1501), text,
                   "The primer fills memory, and is halved several times."),
      good_message("ppmii:order=2,memory=2KiB", "small-gap", bytes_of("abcdefghabcdefgh"), text,
                   "The primer fits, but leaves too small a gap."),
      good_message("ppmii:order=2,memory=2KiB,restore=cutoff", "cut-off-primer", log_text(1500),
                   text, "A primer is halved rather than cut off."),
      good_message("ppmii:order=2,memory=2KiB", "long-history", all_bytes, text,
                   "The primer repeats nothing, and leaves too little room for the history."),
      good_message("ppmii:order=4,memory=8KiB", "restart", log_text(200), prose,
                   "Memory fills within the message, and the model forgets the sample."),
      good_message("ppmii:order=4,memory=8KiB,restore=cutoff", "cut-off", log_text(200), prose,
                   "Memory fills within the message, and the model is cut off."),
  };
}

// The texts and the bytes here were found by trying them in turn.
PrimedVectors endings() {
  using enum ErrorCode;
  const auto good = [](std::string_view label, std::string_view text, std::string_view recipe) {
    return good_message(kSmallPpmii, label, bytes_of(kLines), bytes_of(text), recipe);
  };
  constexpr std::string_view kPassed = "The window moves past these bytes before they are claimed.";
  PrimedVectors vectors{
      good("no-tail", "id=4", "The last point has no tail, lies beyond the window, and carries."),
      good("zero-end", "id=833",
           "The message ends with a zero byte, without which it is that of a shorter text."),
      good("long-carry", "id=925", "A carry goes through an FF byte."),
      bad_message(kSmallBlend, "truncated", {0xE3, 0x70}, 1000, truncated, "message_coder 3",
                  kPassed),
      bad_message(kSmallPpmii, "truncated", {0x51, 0x61}, 1000, truncated, "message_coder 3",
                  kPassed),
      bad_message(kSmallPpmii, "end-marker", Bytes(8, 0xFF), 1000, bad_escape, "ppmii 3.4",
                  "Every choice takes its last option, up to the end marker."),
  };
  const ByteView text = bytes_of("id=4 ok\n");
  for (const std::string_view codec : {kSmallBlend, kSmallPpmii}) {
    vectors.push_back(bad_message(codec, "limit", message_of(codec, bytes_of(kLines), text),
                                  text.size() - 1, too_large, "priming 4.3",
                                  "The text is one byte longer than the limit."));
  }
  return vectors;
}

PrimedVector as_primed_frame(Vector vector, std::string_view label, ByteView sample) {
  vector.format = Format::pmz;
  return with_sample(std::move(vector), std::string("frame-").append(label), sample);
}

Bytes frame_of(std::string_view codec, ByteView sample, ByteView text, std::uint64_t block_size) {
  Bytes frame;
  reference::with_dictionary::compress(source_of(text), sink_into(frame), sample,
                                       Codec::parse(codec), block_size);
  return frame;
}

PrimedVector good_frame(std::string_view codec, std::string_view label, ByteView sample,
                        ByteView text, std::string_view recipe,
                        std::uint64_t block_size = kMaxRawSize) {
  Vector vector = accepted(codec, label, frame_of(codec, sample, text, block_size), text, recipe);
  vector.canonical = text.size() <= block_size;
  return as_primed_frame(std::move(vector), label, sample);
}

PrimedVectors good_primed_frames() {
  const Bytes sample = log_text(1500);
  const Bytes text = log_text(300, 1000);
  Bytes long_text = text;
  long_text.resize(65537, ' ');
  Bytes mixed = FrameBuilder().header().stored("xyz").end(3);
  sink_into(mixed)(frame_of("ppmii", sample, bytes_of("!"), 1));
  return {
      good_frame("blend", "blend", sample, text, "One block at the default settings."),
      good_frame("ppmii", "ppmii", sample, text, "One block at the default settings."),
      good_frame("ppmii", "empty", {}, {}, "The empty text, with the empty dictionary."),
      good_frame("ppmii", "stored", sample, sample_text(TextKind::random, 100),
                 "A block that would grow is stored."),
      good_frame(kSmallBlend, "blocks", sample, text, "Each block starts as primed.", 128),
      good_frame("blend:effort=1", "large-block", sample, long_text,
                 "B is just above 65536, so the tables double."),
      as_primed_frame(accepted("ppmii", "", mixed, bytes_of("xyz!"),
                               "A frame of version 1, and then one of version 2."),
                      "both-versions", sample),
  };
}

PrimedVectors bad_primed_frames() {
  using enum ErrorCode;
  constexpr std::string_view kRecord = "id=3 ok\n";
  const ByteView sample = bytes_of(kLines);
  const auto bad = [&](std::string_view label, Bytes frame, ErrorCode error,
                       std::string_view section, std::string_view recipe) {
    return as_primed_frame(rejected(kSmallPpmii, "", std::move(frame), 0, error, section, recipe),
                           label, sample);
  };
  const std::uint64_t hash = frame_checksum(sample);
  const auto start = [&](std::uint64_t size, std::uint64_t named) {
    const Codec codec = Codec::parse(kSmallPpmii);
    reference::Numbers numbers{size, named, codec.info().number, 20};
    for (const std::uint64_t value : codec.values()) numbers.push_back(value);
    return FrameBuilder(2).record(numbers);
  };
  const auto holding = [&](std::string_view text, ByteView payload) {
    return start(sample.size(), hash).block(text, payload).end(text.size());
  };
  const Bytes message = message_of(kSmallPpmii, sample, bytes_of(kRecord));
  return {
      bad("other-size", start(sample.size() + 1, hash).end(0), wrong_dictionary, "frame 2.3",
          "The header has the sample's hash, but not its size."),
      bad("other-hash", start(sample.size(), hash ^ std::uint64_t{1} << 63).end(0),
          wrong_dictionary, "frame 2.3", "The header's hash differs in its highest bit."),
      bad("message-long", holding(kRecord.substr(0, 7), message), trailing_data, "frame 3.2",
          "The message has one byte more of text than its block."),
      bad("message-short", holding("id=3 ok\n!", message), truncated, "frame 3.2",
          "The message has one byte less of text than its block."),
      bad("other-text", holding("id=4 ok\n", message), bad_checksum, "frame 3.2",
          "The message is that of another text of the same size."),
      bad("end-marker", holding("id=3 failed\n", Bytes(8, 0xFF)), bad_escape, "ppmii 3.4",
          "The codec's own error stands."),
  };
}

}  // namespace
}  // namespace primed

PrimedVectors primed_vectors() {
  PrimedVectors vectors;
  for (const std::string_view codec : {"blend", "ppmii"}) {
    primed::add_texts(codec, vectors);
    primed::add_primers(codec, vectors);
  }
  for (const auto recipes : {primed::model_limits, primed::endings, primed::good_primed_frames,
                             primed::bad_primed_frames}) {
    for (PrimedVector& vector : recipes()) vectors.push_back(std::move(vector));
  }
  return vectors;
}

}  // namespace pmzip::conformance
