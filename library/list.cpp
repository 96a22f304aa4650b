#include <algorithm>

#include "optimized/engine.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip {
namespace {

constexpr std::size_t kLongRead = 64 * kKiB;

// Returns whether the source had that many bytes.
bool skip_by_reading(const Source& source, std::uint64_t count) {
  Bytes scrap(std::min<std::uint64_t>(count, kLongRead));
  while (count != 0) {
    const std::size_t got =
        source(std::span(scrap).first(std::min<std::uint64_t>(count, scrap.size())));
    if (got == 0) return false;
    count -= got;
  }
  return true;
}

}  // namespace

void with_dictionary::list_frames(const Source& frames, const ListHooks& hooks,
                                  const DictionaryListener& on_header) {
  using Event = optimized::RecordParser::Event;
  optimized::RecordParser parser;
  Bytes buffer;
  ByteView unread;
  // A skip does not tell whether it went past the end, so only the next read shows that.
  bool after_skip = false;
  for (;;) {
    if (unread.empty()) {
      // Only padding, which may be long, is worth reading past the current part for.
      buffer.resize(parser.in_padding() ? kLongRead : parser.wanted());
      unread = ByteView(buffer).first(frames(buffer));
      if (unread.empty()) break;
    }
    after_skip = false;
    unread = unread.subspan(parser.skip_padding(unread));
    if (unread.empty()) continue;
    const ByteView part = unread.first(std::min(unread.size(), parser.wanted()));
    unread = unread.subspan(part.size());
    const Event event = parser.feed(part);
    if (event == Event::header && on_header) on_header(parser.header().dictionary);
    if (event == Event::end && hooks.on_frame) hooks.on_frame(parser.frame());
    if (event != Event::block) continue;

    if (hooks.on_block) hooks.on_block(parser.frame().header, parser.block());
    const std::size_t at_hand = std::min<std::uint64_t>(parser.block().payload_size, unread.size());
    const std::uint64_t rest = parser.block().payload_size - at_hand;
    unread = unread.subspan(at_hand);
    if (hooks.skip) {
      hooks.skip(rest);
      after_skip = true;
    } else if (!skip_by_reading(frames, rest)) {
      parser.throw_truncated(true);
    }
  }
  if (!parser.between_frames()) parser.throw_truncated(after_skip);
}

void list_frames(const Source& frames, const ListHooks& hooks) {
  with_dictionary::list_frames(frames, hooks, {});
}

std::vector<FrameInfo> list_frames(ByteView frames) {
  std::vector<FrameInfo> found;
  const auto skip = [&frames](std::uint64_t count) {
    frames = frames.subspan(std::min<std::uint64_t>(count, frames.size()));
  };
  const auto read = [&](std::span<std::uint8_t> space) {
    const std::size_t count = std::min(space.size(), frames.size());
    std::copy_n(frames.begin(), count, space.begin());
    skip(count);
    return count;
  };
  list_frames(read,
              {.skip = skip, .on_frame = [&](const FrameInfo& frame) { found.push_back(frame); }});
  return found;
}

}  // namespace pmzip
