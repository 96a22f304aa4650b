#include <xxhash.h>

#include <algorithm>

#include "conformance/differential.hpp"
#include "conformance/vectors.hpp"
#include "fuzz/targets/targets.hpp"
#include "pmzip/pmzip.hpp"
#include "pmzip/reference_frame.hpp"
#include "pmzip/salvage.hpp"
#include "reference/formats/frame_record.hpp"

namespace pmzip::fuzz {
namespace {

using namespace conformance;
using reference::Numbers;
using reference::RecordChain;

// Copies frames while it makes their hashes and checksums right, so that damage gets past them.
class Repair {
 public:
  explicit Repair(ByteView frames) : rest_(frames) {}

  Bytes run() {
    while (!rest_.empty()) frame();
    return repaired_;
  }

 private:
  // Keeps a block from taking long to decode.
  static constexpr std::uint64_t kLongestText = 4096;

  ByteView peek(std::uint64_t count) const { return rest_.first(std::min(count, rest_.size())); }
  ByteView take(std::uint64_t count) {
    const ByteView bytes = peek(count);
    rest_ = rest_.subspan(bytes.size());
    return bytes;
  }
  void put(ByteView bytes) { repaired_.insert(repaired_.end(), bytes.begin(), bytes.end()); }

  ByteView take_body() {
    const ByteView length = take(1);
    const ByteView body = take(length.empty() ? 0 : length.front());
    take(RecordChain::kCheckSize);
    return body;
  }

  static Numbers numbers_in(ByteView body) {
    const Bytes record = RecordChain().seal(body);
    return RecordChain().read(ByteView(record).subspan(1)).value_or(Numbers{});
  }

  static Bytes text_of(const Numbers& header, ByteView payload, std::uint64_t size) {
    if (payload.size() == size) return {payload.begin(), payload.end()};
    const auto decode = [&] {
      const auto info =
          std::ranges::find(codecs(), header.size() < 2 ? 0 : header[0], &CodecInfo::number);
      if (info == codecs().end()) return Bytes{};
      return pmzip::decode_raw(Codec(*info, std::span(header).subspan(2)), payload, size);
    };
    return verdict_of(decode).text;
  }

  void frame() {
    RecordChain chain;
    put(take(5));
    const ByteView header = take_body();
    put(chain.seal(header));
    while (!rest_.empty()) {
      const ByteView body = take_body();
      Numbers block = numbers_in(body);
      if (block.size() != 3 || block[0] == 0) return put(chain.seal(body));
      block[0] = std::min(block[0], kLongestText);
      const Bytes text = text_of(numbers_in(header), peek(block[1]), block[0]);
      block[2] = XXH3_64bits(text.data(), text.size());
      put(chain.write(block));
      put(take(block[1]));
    }
  }

  ByteView rest_;
  Bytes repaired_;
};

// Salvage throws only for its limits, and finds a loss just where decompression fails.
void require_same_salvage(ByteView frames, const Verdict& verdict) {
  std::uint64_t losses = 0;
  const Verdict salvaged = verdict_of([&] {
    Bytes text;
    losses = salvage(source_of(frames), sink_into(text), {},
                     {.memory_limit = 64 * kMiB, .max_size = kMiB});
    return text;
  });
  if (salvaged.error == ErrorCode::memory_limit || salvaged.error == ErrorCode::too_large) return;
  require(!salvaged.error, "salvage gave up");
  require(verdict.error ? losses != 0 : losses == 0 && salvaged == verdict, "salvage differs");
}

void require_same_verdict(ByteView frames, const reference::RuleListener& on_rule) {
  const Verdict verdict = decompress(Engine::optimized, frames);
  const Verdict expected = verdict_of([&] {
    Bytes text;
    reference::with_rules::decompress(source_of(frames), sink_into(text), {}, on_rule);
    return text;
  });
  require(verdict == expected, "the verdicts differ");
  require_same_salvage(frames, verdict);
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
      : codec(input.any_codec()),
        block_size(32 + input.number(1)),
        twice(input.flag()),
        damage(input) {}

  Codec codec;
  std::uint64_t block_size;
  bool twice;
  Damage damage;
};

}  // namespace

void fuzz_frame(Input input, const reference::RuleListener& on_rule) {
  const auto [codec, block_size, twice, damage] = Choices(input);
  const ByteView data = input.rest();

  const Bytes frame = compress(Engine::optimized, codec, block_size, data);
  Bytes expected;
  reference::with_rules::compress(source_of(data), sink_into(expected), codec, block_size, on_rule);
  require(frame == expected, "the frames differ");
  require(list_frames(frame).at(0).frame_size == frame.size(), "the listed size is wrong");
  Bytes frames = frame;
  if (twice) frames.insert(frames.end(), frame.begin(), frame.end());

  const Bytes damaged = damage.done_to(frames);
  const Verdict verdict = decompress(Engine::optimized, damaged);
  // Damage may leave nothing of the second frame, or only zeros, which are padding.
  require(verdict.error || std::ranges::equal(verdict.text, data) ||
              verdict == decompress(Engine::optimized, frames),
          "a damaged frame gave wrong text");
  require_same_verdict(damaged, on_rule);
  require_same_verdict(Repair(damaged).run(), on_rule);
  require_same_verdict(data, on_rule);
  require_same_verdict(Repair(data).run(), on_rule);
}

std::vector<Bytes> frame_seeds() {
  // As many zeros as fuzz_frame takes for its choices before the data.
  const Bytes zeros(64);
  Input input(zeros);
  const Choices unused(input);
  const std::size_t choices = zeros.size() - input.rest().size();

  std::vector<Bytes> seeds = text_seeds();
  for (const Vector& vector : frame_vectors()) {
    Bytes& seed = seeds.emplace_back(choices, 0);
    seed.insert(seed.end(), vector.stream.begin(), vector.stream.end());
  }
  return seeds;
}

}  // namespace pmzip::fuzz
