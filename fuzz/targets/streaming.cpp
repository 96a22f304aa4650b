#include <algorithm>

#include "conformance/differential.hpp"
#include "conformance/generators.hpp"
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

}  // namespace

void fuzz_streaming(Input input) {
  const CompressOptions options{.codec = input.any_codec(),
                                .block_size = 16 + input.number(1),
                                .threads = static_cast<unsigned>(1 + input.number(1) % 3)};
  Random random(input.number(2));
  const bool flush = input.flag();
  const std::uint64_t flush_place = input.number(2);
  const Damage damage(input);
  const ByteView text = input.rest();
  const ByteView flushed = text.first(flush ? flush_place % (text.size() + 1) : 0);

  Bytes frame;
  Bytes early;
  Compressor compressor(options);
  feed(compressor, flushed, Action::flush, random, frame);
  Decompressor reader({.threads = options.threads});
  feed(reader, frame, Action::flush, random, early);
  require(std::ranges::equal(early, flushed), "a flush held text back");

  feed(compressor, text.subspan(flushed.size()), Action::finish, random, frame);
  require(!flushed.empty() ||
              frame == compress(Engine::reference, options.codec, options.block_size, text),
          "the pieces changed the frame");
  require(std::ranges::equal(decompress(Engine::reference, frame).text, text), "the text is lost");

  const Bytes damaged = damage.done_to(frame);
  const Verdict verdict = verdict_of([&] {
    Bytes output;
    Decompressor decompressor({.threads = options.threads});
    feed(decompressor, damaged, Action::finish, random, output);
    return output;
  });
  require(verdict == decompress(Engine::reference, damaged), "the pieces changed the verdict");
}

}  // namespace pmzip::fuzz
