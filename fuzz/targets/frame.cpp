#include <xxhash.h>

#include <algorithm>

#include "conformance/differential.hpp"
#include "fuzz/targets/targets.hpp"
#include "pmzip/pmzip.hpp"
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

void require_same_verdict(ByteView frames) {
  const Verdict verdict = decompress(Engine::optimized, frames);
  require(verdict == decompress(Engine::reference, frames), "the verdicts differ");
  std::uint64_t listed = 0;
  const Verdict listing = verdict_of([&] {
    for (const FrameInfo& frame : list_frames(frames)) listed += frame.text_size;
    return Bytes{};
  });
  require(verdict.error || (!listing.error && listed == verdict.text.size()),
          "the listing is wrong");
}

}  // namespace

void fuzz_frame(Input input) {
  const Codec codec = input.any_codec();
  const std::uint64_t block_size = 32 + input.number(1);
  const bool twice = input.flag();
  const Damage damage(input);
  const ByteView data = input.rest();

  const Bytes frame = compress(Engine::optimized, codec, block_size, data);
  require(frame == compress(Engine::reference, codec, block_size, data), "the frames differ");
  Bytes frames = frame;
  if (twice) frames.insert(frames.end(), frame.begin(), frame.end());

  const Bytes damaged = damage.done_to(frames);
  const Verdict verdict = decompress(Engine::optimized, damaged);
  // Damage may cut off exactly the second frame.
  const Verdict whole =
      decompress(Engine::optimized, damaged.size() == frame.size() ? frame : frames);
  require(verdict.error || verdict == whole, "a damaged frame gave wrong text");
  require_same_verdict(damaged);
  require_same_verdict(Repair(damaged).run());
  require_same_verdict(Repair(data).run());
}

}  // namespace pmzip::fuzz
