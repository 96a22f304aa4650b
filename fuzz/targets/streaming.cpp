#include <algorithm>

#include "conformance/differential.hpp"
#include "conformance/generators.hpp"
#include "fuzz/targets/framing.hpp"
#include "fuzz/targets/targets.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip::fuzz {
namespace {

using namespace conformance;

// Feeds `input` in pieces of random sizes, into buffers of random sizes, and ends with `action`.
void feed(Stream& stream, ByteView input, Action action, Random& random, Bytes& output) {
  const std::uint64_t largest = std::uint64_t{2} << random.below(10);
  for (bool last = false;;) {
    const std::size_t offered = last ? input.size() : std::min(random.below(largest), input.size());
    last = offered == input.size();
    Bytes room(random.below(largest));
    const Transfer transfer =
        stream.process(input.first(offered), room, last ? action : Action::run);
    require(transfer.consumed <= offered && transfer.produced <= room.size(), "a buffer overran");
    require(transfer.consumed + transfer.produced > 0 || transfer.done || room.empty() ||
                (offered == 0 && !last),
            "no progress");
    input = input.subspan(transfer.consumed);
    room.resize(transfer.produced);
    output.insert(output.end(), room.begin(), room.end());
    if (last && transfer.done) return require(input.empty(), "done with input left");
  }
}

// Ranges in rising order, from a pipe that gives a few bytes at a time. Damage may be passed over
// or end the reading, but never gives wrong text.
void require_ranges_from_pipe(const Framing& framing, ByteView frame, bool is_intact, ByteView text,
                              unsigned threads, Random& random) {
  const std::size_t most = std::size_t{1} << random.below(10);
  const Source pipe = [whole = source_of(frame), most](std::span<std::uint8_t> space) {
    return whole(space.first(std::min(space.size(), most)));
  };
  RangeReader reader = framing.range_reader(forward_only(pipe), threads);
  for (std::uint64_t offset = 0; offset <= text.size();) {
    if (random.below(2) == 0) offset += random.low(text.size() + 1);
    const std::uint64_t size = 1 + random.low(text.size() + 1);
    Bytes part;
    const Verdict verdict = verdict_of([&] {
      reader.read(offset, size, sink_into(part));
      return part;
    });
    require(std::ranges::equal(part, range_of(text, offset, verdict.error ? part.size() : size)),
            "a range has wrong text");
    if (verdict.error)
      return require(!is_intact && verdict.error != ErrorCode::bad_argument,
                     "a range could not be read");
    offset += size;
  }
}

}  // namespace

void fuzz_streaming(Input input) {
  const Framing framing(input);
  const std::uint64_t block_size = 16 + input.number(1);
  const auto threads = static_cast<unsigned>(1 + input.number(1) % 3);
  Random random(input.number(2));
  const bool flush = input.flag();
  const std::uint64_t flush_place = input.number(2);
  const Damage damage(input);
  const ByteView text = input.rest();
  const ByteView flushed = text.first(flush ? flush_place % (text.size() + 1) : 0);

  Bytes frame;
  Bytes early;
  const std::unique_ptr<Stream> compressor = framing.compressor(block_size, threads);
  feed(*compressor, flushed, Action::flush, random, frame);
  feed(*framing.decompressor(threads), frame, Action::flush, random, early);
  require(std::ranges::equal(early, flushed), "a flush held text back");

  feed(*compressor, text.subspan(flushed.size()), Action::finish, random, frame);
  require(!flushed.empty() || frame == framing.compress(Engine::reference, block_size, text),
          "the pieces changed the frame");
  require(std::ranges::equal(framing.decompress(Engine::reference, frame).text, text),
          "the text is lost");

  const Bytes damaged = damage.done_to(frame);
  const Verdict verdict = verdict_of([&] {
    Bytes output;
    feed(*framing.decompressor(threads), damaged, Action::finish, random, output);
    return output;
  });
  require(verdict == framing.decompress(Engine::reference, damaged),
          "the pieces changed the verdict");
  require_ranges_from_pipe(framing, damaged, damaged == frame, text, threads, random);
}

}  // namespace pmzip::fuzz
