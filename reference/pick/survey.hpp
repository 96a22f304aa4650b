#pragma once

// spec/pick.md §3: one pass over the text that counts, for each piece, how it behaves.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "common/settings/pick.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::reference::pick {

// §4.1: how many positions a piece has, and how many of them have each mark.
struct Piece {
  std::uint64_t size = 0;
  std::uint64_t gaps = 0;
  std::uint64_t digits = 0;
  std::uint64_t known = 0;
  std::uint64_t hits = 0;
  std::uint64_t fresh = 0;
  std::uint64_t stale = 0;
  std::uint64_t anchors = 0;
  std::uint64_t copies = 0;
};

// §3.1: B, which sizes both tables.
std::uint64_t table_bits(const settings::Pick& settings, std::uint64_t size);

// Goes through a text piece by piece. Its tables last from one piece to the next.
class Survey {
 public:
  Survey(const settings::Pick& settings, ByteView text);

  bool is_done() const { return position_ == text_.size(); }
  Piece next_piece();

 private:
  using Queue = std::array<std::uint8_t, 8>;  // oldest first

  std::uint64_t recent(std::size_t position) const;
  void mark_byte(Piece& piece);
  void mark_copy(Piece& piece);

  settings::Pick settings_;
  ByteView text_;
  std::uint64_t bits_;
  std::vector<Queue> queues_;
  std::vector<std::uint64_t> prints_;
  std::size_t position_ = 0;
};

}  // namespace pmzip::reference::pick
