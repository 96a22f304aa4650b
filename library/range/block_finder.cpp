#include "library/range/block_finder.hpp"

#include <algorithm>
#include <utility>

namespace pmzip::library {
namespace {

constexpr std::size_t kPaddingRead = 64 * kKiB;
constexpr std::uint64_t kFetchesPerReport = 256;

std::uint64_t block_start(const optimized::RecordParser& parser) {
  return parser.block().text_offset;
}

std::uint64_t block_end(const optimized::RecordParser& parser) {
  return parser.block().text_offset + parser.block().text_size;
}

}  // namespace

BlockFinder::BlockFinder(SourceAt frames, const Watch& watch)
    : frames_(std::move(frames)), watch_(watch) {}

bool BlockFinder::go_to(std::uint64_t offset) {
  if (has_seen_end_ && offset >= known_size_) return false;
  const auto nearest = std::prev(std::ranges::upper_bound(bookmarks_, offset, {}, block_start));
  const bool can_go_on = std::exchange(is_at_block_, false) && block_start(parser_) <= offset &&
                         block_start(parser_) >= block_start(*nearest);
  if (!can_go_on) parser_ = *nearest;
  while (block_end(parser_) <= offset) {
    if (!next_block()) {
      has_seen_end_ = true;
      return false;
    }
    note_block();
  }
  is_at_block_ = true;
  return true;
}

void BlockFinder::read_payload(std::span<std::uint8_t> space) {
  const std::uint64_t start = parser_.block().payload_offset;
  const ByteView at_hand = buffered(start);
  std::size_t held = std::min(at_hand.size(), space.size());
  std::copy_n(at_hand.begin(), held, space.begin());
  while (held < space.size()) {
    const std::size_t count = fetch(start + held, space.subspan(held));
    if (count == 0) parser_.throw_truncated(true);
    held += count;
  }
}

std::uint64_t BlockFinder::text_size(std::uint64_t at_most) {
  if (known_size_ < at_most) go_to(at_most - 1);
  return std::min(known_size_, at_most);
}

bool BlockFinder::next_block() {
  using Event = optimized::RecordParser::Event;
  for (;;) {
    const std::uint64_t offset = parser_.offset();
    ByteView unread = buffered(offset);
    if (unread.empty()) {
      const bool skips_payload = offset != last_fetch_end_;
      filled_ = {};
      // Only padding, which may be long, is worth reading past the current part for.
      buffer_.resize(parser_.in_padding() ? kPaddingRead : parser_.wanted());
      unread = filled_ = ByteView(buffer_).first(fetch(offset, buffer_));
      buffer_offset_ = offset;
      if (unread.empty() && parser_.between_frames()) return false;
      if (unread.empty()) parser_.throw_truncated(skips_payload);
    }
    if (parser_.skip_padding(unread) != 0) continue;
    const Event event = parser_.feed(unread.first(std::min(unread.size(), parser_.wanted())));
    if (event == Event::block) return true;
    if (event == Event::end && watch_.settings().single_frame) return false;
  }
}

void BlockFinder::note_block() {
  known_size_ = std::max(known_size_, block_end(parser_));
  if (parser_.payload_place().block != bookmarks_.size() * spacing_) return;
  if (bookmarks_.size() == kMostBookmarks) {
    for (std::size_t i = 1; i < kMostBookmarks / 2; ++i) {
      bookmarks_[i] = std::move(bookmarks_[2 * i]);
    }
    bookmarks_.resize(kMostBookmarks / 2);
    spacing_ *= 2;
  }
  bookmarks_.push_back(parser_);
}

ByteView BlockFinder::buffered(std::uint64_t offset) const {
  if (offset < buffer_offset_ || offset - buffer_offset_ >= filled_.size()) return {};
  return filled_.subspan(offset - buffer_offset_);
}

std::size_t BlockFinder::fetch(std::uint64_t offset, std::span<std::uint8_t> space) {
  if (++fetches_ % kFetchesPerReport == 0) watch_.report();
  const std::size_t count = frames_(offset, space);
  if (count > space.size()) {
    throw Error(ErrorCode::bad_argument, "the source gave more bytes than it was asked for");
  }
  last_fetch_end_ = offset + count;
  return count;
}

}  // namespace pmzip::library
