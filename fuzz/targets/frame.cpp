#include <algorithm>

#include "conformance/priming/vectors.hpp"
#include "fuzz/targets/frame_repair.hpp"
#include "fuzz/targets/targets.hpp"

namespace pmzip::fuzz {
namespace {

using namespace conformance;

// Salvage throws only for its limits, and finds a loss just where decompression fails.
void require_same_salvage(const Framing& framing, ByteView frames, const Verdict& verdict) {
  std::uint64_t losses = 0;
  const Verdict salvaged = verdict_of([&] {
    Bytes text;
    losses = framing.salvage(frames, text, {.memory_limit = 64 * kMiB, .max_size = kMiB});
    return text;
  });
  if (salvaged.error == ErrorCode::memory_limit || salvaged.error == ErrorCode::too_large) return;
  require(!salvaged.error, "salvage gave up");
  require(verdict.error ? losses != 0 : losses == 0 && salvaged == verdict, "salvage differs");
}

// A range reader asks for the dictionary only to decode a block. So it gets past the header of a
// frame that needs another, to the next fault or, if the frame is empty, to the end.
bool reads_as_whole(const Verdict& ranged, const Verdict& whole, ByteView frames) {
  if (whole.error != ErrorCode::missing_dictionary && whole.error != ErrorCode::wrong_dictionary)
    return ranged == whole;
  return ranged.error || std::ranges::count(list_frames(frames), 0U, &FrameInfo::text_size) > 0;
}

// `good` is the text before any fault. One reader goes back and forth in it, also after an error.
void require_same_ranges(const Framing& framing, ByteView frames, const Verdict& verdict,
                         ByteView good, Random& random) {
  RangeReader reader = framing.range_reader(source_at(frames));
  const auto read = [&](std::uint64_t offset, std::uint64_t size) {
    return verdict_of([&] {
      Bytes text;
      const std::uint64_t count = reader.read(offset, size, sink_into(text));
      require(count == text.size(), "a range's size is wrong");
      return text;
    });
  };
  const std::uint64_t whole_turn = random.below(4);
  for (std::uint64_t turn = 0; turn < 4; ++turn) {
    if (turn == whole_turn) {
      require(reads_as_whole(read(0, kNoLimit), verdict, frames),
              "the range of all the text differs");
      continue;
    }
    const std::uint64_t offset = random.below(good.size() + 3);
    const std::uint64_t size = random.low(good.size() + 3);
    const Verdict part = read(offset, size);
    if (verdict.error && offset + size > good.size()) continue;
    const ByteView expected = range_of(good, offset, size);
    require(!part.error && std::ranges::equal(part.text, expected), "a range differs");
    if (expected.empty()) continue;
    const ByteView seen = reader.peek(offset);
    require(!seen.empty() && std::ranges::equal(seen, range_of(good, offset, seen.size())),
            "a block's rest differs");
  }
  require(verdict.error || reader.size() == good.size(), "the reader's size is wrong");
}

void require_same_verdict(const Framing& framing, ByteView frames, Random& random,
                          const reference::RuleListener& on_rule) {
  const Verdict verdict = framing.decompress(Engine::optimized, frames);
  Bytes good;
  require(verdict == framing.decompress_by_reference(frames, good, on_rule), "the verdicts differ");
  require_same_salvage(framing, frames, verdict);
  require_same_ranges(framing, frames, verdict, good, random);
  std::uint64_t listed = 0;
  const Verdict listing = verdict_of([&] {
    for (const FrameInfo& frame : list_frames(frames)) listed += frame.text_size;
    return Bytes{};
  });
  require(verdict.error || (!listing.error && listed == verdict.text.size()),
          "the listing is wrong");
}

struct Choices {
  explicit Choices(Input& input)
      : framing(input), block_size(32 + input.number(1)), flags(input.number(1)), damage(input) {}

  bool has_second_frame() const { return (flags & 1) != 0; }
  bool second_is_plain() const { return (flags & 2) != 0; }
  bool names_dictionary() const { return (flags & 4) != 0; }

  Framing framing;
  std::uint64_t block_size;
  // They also choose the ranges.
  std::uint64_t flags;
  Damage damage;
};

// Completes `start` with as many zeros as fuzz_frame takes for its choices, and then the frames.
Bytes seed_of_frames(Bytes start, ByteView frames) {
  start.resize(start.size() + 64);
  Input input(start);
  const Choices unused(input);
  start.resize(start.size() - input.rest().size());
  sink_into(start)(frames);
  return start;
}

}  // namespace

void fuzz_frame(Input input, const reference::RuleListener& on_rule) {
  const Choices choices(input);
  const Framing& framing = choices.framing;
  const std::uint64_t block_size = choices.block_size;
  const ByteView data = input.rest();

  const Bytes frame = framing.compress(Engine::optimized, block_size, data);
  require(frame == framing.compress(Engine::reference, block_size, data, on_rule),
          "the frames differ");
  require(list_frames(frame).at(0).frame_size == frame.size(), "the listed size is wrong");
  Bytes frames = frame;
  if (choices.has_second_frame()) {
    sink_into(frames)(choices.second_is_plain()
                          ? compress(Engine::optimized, framing.codec(), block_size, data)
                          : frame);
  }

  const Bytes damaged = choices.damage.done_to(frames);
  const Verdict verdict = framing.decompress(Engine::optimized, damaged);
  // Damage may leave nothing of the second frame, or only zeros, which are padding.
  require(verdict.error || std::ranges::equal(verdict.text, data) ||
              verdict == framing.decompress(Engine::optimized, frames),
          "a damaged frame gave wrong text");
  Random random(choices.flags);
  for (const ByteView each : {ByteView(damaged), data}) {
    require_same_verdict(framing, each, random, on_rule);
    const Bytes mended = repaired(each, framing, choices.names_dictionary());
    if (!std::ranges::equal(mended, each)) require_same_verdict(framing, mended, random, on_rule);
  }
}

std::vector<Bytes> frame_seeds() {
  std::vector<Bytes> seeds = text_seeds();
  for (const Vector& vector : frame_vectors()) seeds.push_back(seed_of_frames({}, vector.stream));
  for (const PrimedVector& vector : primed_vectors()) {
    if (!vector.is_frame() || vector.sample.size() > 255) continue;
    // ppmii, whose three settings take three bytes each.
    Bytes start{Framing::kFirstWithDictionary};
    start.resize(1 + 3 * 3);
    put_number(start, vector.sample.size(), 1);
    sink_into(start)(vector.sample);
    seeds.push_back(seed_of_frames(start, vector.stream));
  }
  return seeds;
}

}  // namespace pmzip::fuzz
