#include "fuzz/kit/comparison.hpp"

#include <algorithm>
#include <cmath>

#include "fuzz/kit/finding.hpp"

namespace pmzip::fuzz {
namespace {

// The reference reads back its own stream only up to this length, since that doubles the time.
constexpr std::size_t kLongestReadBack = 4 * kKiB;
// For a coder whose output has no stated size, so that one that goes too far shows what it wrote.
constexpr std::size_t kSpareRoom = 256;
// A zip98 stream has no size, so a damaged one may stand for far more than its text.
constexpr std::uint64_t kLongestExcess = 4 * kKiB;

struct OutOfPatience {};

// zip98 §2. An invalid word gives nothing.
std::optional<Codec> codec_named_in(ByteView stream, const CodecInfo& info) {
  if (stream.size() < 2) return std::nullopt;
  const std::uint64_t word = stream[0] + 256U * stream[1];
  const std::array values{word % 16 + 1, (word / 16 % 256 + 1) * kMiB, word / 4096};
  if (values[0] < 2 || values[2] > 1) return std::nullopt;
  return Codec(info, values);
}

// The start of a stream, with the rest of its last byte cleared.
Bytes first_bits(Bytes stream, std::uint64_t bits) {
  stream.resize((bits + 7) / 8);
  if (bits % 8 != 0) stream.back() &= static_cast<std::uint8_t>(0xFF00 >> bits % 8);
  return stream;
}

}  // namespace

void Comparison::run(const Case& fuzzed) {
  coverage_.start_run();
  std::uint64_t firings = 0;
  std::optional<std::clock_t> start;
  try {
    compare(fuzzed, [&](const reference::Firing& firing) {
      coverage_.add(firing);
      if (++firings % 16384 != 0 || !patience) return;
      const std::clock_t now = std::clock();
      if (!start) start = now;
      if (now - *start > *patience) throw OutOfPatience();
    });
  } catch (const OutOfPatience&) {
    return;
  }
  coverage_.pass_run();
  keep_as_evidence(fuzzed);
}

void Comparison::keep_as_evidence(const Case& fuzzed) {
  if (passed_size_ + 1 + UINT8_MAX > passed_.size()) return;
  // The reference goes through them again for a report, which must not take long.
  if (fuzzed.alters_stream() || fuzzed.length() > kLongestReadBack) return;
  const Bytes bytes = to_bytes(fuzzed);
  if (bytes.size() > UINT8_MAX) return;
  passed_[passed_size_++] = static_cast<std::uint8_t>(bytes.size());
  for (const std::uint8_t byte : bytes) passed_[passed_size_++] = byte;
}

std::vector<Case> Comparison::evidence() const {
  std::vector<Case> cases;
  for (std::size_t start = 0; start < passed_size_; start += 1 + passed_[start]) {
    cases.push_back(read_case(port_, ByteView(passed_).subspan(start + 1, passed_[start])));
  }
  return cases;
}

void Comparison::compare(const Case& fuzzed, const reference::RuleListener& on_rule) const {
  const ReferenceCoder coder{fuzzed.codec, port_.is_raw()};
  const Reading plain{text_of(fuzzed.recipe)};
  const ByteView text = plain.text;
  const bool alters = fuzzed.alters_stream() && port_.takes_bad_streams();
  if (alters && fuzzed.is_arbitrary) return compare_on_altered(fuzzed, coder, plain.text, on_rule);

  const Reading coded{coder.write(text, {}, on_rule)};
  const ByteView stream = coded.text;
  if (port_.encode != nullptr) judge({fuzzed, coder, true, text, text.size(), coded});
  if (port_.decode == nullptr) return;
  if (alters) return compare_on_altered(fuzzed, coder, coded.text, on_rule);
  if (port_.takes_bad_streams() && text.size() <= kLongestReadBack) {
    const Reading reading = coder.read(stream, text.size(), {}, on_rule);
    require(!reading.error && reading.text == plain.text, "pmzip's own reference loses the text");
  }
  judge({fuzzed, coder, false, stream, text.size(), plain});
}

void Comparison::compare_on_altered(const Case& fuzzed, const ReferenceCoder& coder, Bytes stream,
                                    const reference::RuleListener& on_rule) const {
  stream = fuzzed.damage.done_to(std::move(stream));
  const std::uint64_t size = coder.is_raw
                                 ? fuzzed.told_size.value_or(size_of(fuzzed.recipe))
                                 : std::min(fuzzed.length() + kLongestExcess, port_.longest_text);
  std::uint64_t good_bits = 0;
  std::uint64_t good_size = 0;
  reference::StepListener on_step;
  if (fuzzed.is_mended && coder.is_raw) {
    on_step = [&](const reference::Step& step) {
      if (step.length == 0) return;
      good_bits = static_cast<std::uint64_t>(std::ceil(step.position + step.bits));
      good_size = step.offset + step.length;
    };
  }
  const Reading reading = coder.read(stream, size, on_step, on_rule);
  compare_on_any(fuzzed, coder, stream, size, reading);
  if (!reading.error || good_size == 0) return;
  stream = first_bits(std::move(stream), good_bits);
  compare_on_any(fuzzed, coder, stream, good_size, coder.read(stream, good_size, {}, on_rule));
}

// Leaves out the streams on which the port has a right to differ.
void Comparison::compare_on_any(const Case& fuzzed, ReferenceCoder coder, ByteView stream,
                                std::uint64_t size, const Reading& reading) const {
  if (reading.error == ErrorCode::too_large) return;
  if (reading.error == ErrorCode::unsupported_setting &&
      port_.bad_streams != PMZIP_FUZZ_SAME_ERROR) {
    return;
  }
  if (!coder.is_raw) {
    coder.codec = codec_named_in(stream, port_.info()).value_or(coder.codec);
    if (!port_.scope.allows(coder.codec)) return;
  }
  judge({fuzzed, coder, false, stream, size, reading});
}

void Comparison::judge(const Trial& trial) const {
  if (on_trial) on_trial(trial);
  const std::size_t wanted = trial.expected.text.size();
  const std::size_t room = trial.is_encoding        ? 2 * wanted + kSpareRoom
                           : trial.reference.is_raw ? trial.size
                                                    : wanted + kSpareRoom;
  const Answer answer = call(trial.is_encoding ? port_.encode : port_.decode, trial.reference.codec,
                             trial.fuzzed.variant, trial.input, room);
  if (!is_right(trial.expected, answer))
    throw Finding(report(trial, answer, coverage_.rules(), evidence()));
}

bool Comparison::is_right(const Reading& expected, const Answer& answer) const {
  if (!expected.error) return answer.status == 0 && answer.output == expected.text;
  if (port_.bad_streams == PMZIP_FUZZ_MAY_ACCEPT) return true;
  if (port_.bad_streams != PMZIP_FUZZ_SAME_ERROR) return answer.status != 0;
  const auto [theirs, ours] = std::ranges::mismatch(answer.output, expected.text);
  return answer.status == static_cast<int>(*expected.error) &&
         (theirs == answer.output.end() || ours == expected.text.end());
}

}  // namespace pmzip::fuzz
