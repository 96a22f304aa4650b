#pragma once

#include <vector>

#include "library/watch.hpp"
#include "optimized/engine.hpp"
#include "pmzip/range.hpp"

namespace pmzip::library {

// Finds the block that holds an offset of the text, by following the records of a file.
//
// Each record's hash is seeded by the one before, so the records can only be read forward. To go
// back, it keeps bookmarks: copies of the parser at evenly spaced blocks. Their number is bounded,
// so a file of any length takes the same memory.
class BlockFinder {
 public:
  static constexpr std::size_t kMostBookmarks = 512;

  BlockFinder(SourceAt frames, const Watch& watch);

  // Returns false if the text ends at `offset` or before.
  bool go_to(std::uint64_t offset);
  // These two are for the block that was found.
  const optimized::RecordParser& parser() const { return parser_; }
  void read_payload(std::span<std::uint8_t> space);

  // The size of the text, or `at_most` if that is less.
  std::uint64_t text_size(std::uint64_t at_most);

 private:
  bool next_block();
  void note_block();
  // What the buffer holds of the file from `offset` on.
  ByteView buffered(std::uint64_t offset) const;
  std::size_t fetch(std::uint64_t offset, std::span<std::uint8_t> space);

  SourceAt frames_;
  const Watch& watch_;

  optimized::RecordParser parser_;
  // False once the parser has met a fault or gone past the last block.
  bool is_at_block_ = true;
  // Number i is at block i * spacing_, where block 0 is the start of the file.
  std::vector<optimized::RecordParser> bookmarks_{parser_};
  std::uint64_t spacing_ = 1;

  // The text is at least this long, and once the end has been seen just this long.
  std::uint64_t known_size_ = 0;
  bool has_seen_end_ = false;

  Bytes buffer_;
  ByteView filled_;
  std::uint64_t buffer_offset_ = 0;
  std::uint64_t last_fetch_end_ = 0;
  std::uint64_t fetches_ = 0;
};

}  // namespace pmzip::library
