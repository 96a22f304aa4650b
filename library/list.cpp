#include <algorithm>

#include "optimized/engine.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip {
namespace {

void skip_by_reading(const Source& source, std::uint64_t count) {
  Bytes scrap(std::min(count, 64 * kKiB));
  while (count != 0) {
    const std::size_t got =
        source(std::span(scrap).first(std::min<std::uint64_t>(count, scrap.size())));
    if (got == 0) throw Error(ErrorCode::truncated);
    count -= got;
  }
}

}  // namespace

void list_frames(const Source& frames, const ListHooks& hooks) {
  using Event = optimized::RecordParser::Event;
  optimized::RecordParser parser;
  std::array<std::uint8_t, optimized::kLongestRecord> part{};
  while (const std::size_t got = frames(std::span(part).first(parser.wanted()))) {
    const Event event = parser.feed(std::span(part).first(got));
    if (event == Event::end && hooks.on_frame) hooks.on_frame(parser.frame());
    if (event != Event::block) continue;
    if (hooks.on_block) hooks.on_block(parser.frame().header, parser.block());
    if (hooks.skip) {
      hooks.skip(parser.block().payload_size);
    } else {
      skip_by_reading(frames, parser.block().payload_size);
    }
  }
  if (!parser.between_frames()) throw Error(ErrorCode::truncated);
}

std::vector<FrameInfo> list_frames(ByteView frames) {
  std::vector<FrameInfo> found;
  const auto skip = [&frames](std::uint64_t count) {
    frames = frames.subspan(std::min<std::uint64_t>(count, frames.size()));
  };
  const auto read = [&](std::span<std::uint8_t> space) {
    const std::size_t count = source_of(frames)(space);
    skip(count);
    return count;
  };
  list_frames(read,
              {.skip = skip, .on_frame = [&](const FrameInfo& frame) { found.push_back(frame); }});
  return found;
}

}  // namespace pmzip
