#pragma once

// spec/ppmii_ledger.md

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

namespace pmzip::reference::ppmii {

using Address = std::uint32_t;

// §1
struct Block {
  Address address = 0;
  std::uint32_t units = 0;
};

// Thrown when a request fails or the history is full.
struct MemoryFull {};

// Keeps account of an arena that does not exist, to tell when the model must forget.
class Ledger {
 public:
  explicit Ledger(std::uint32_t memory);

  // §2
  Block root_home() const;
  Block root_list() const;

  // §3
  void release(Block block);
  void retire(Block block);

  // §4. `history` is the history's length.
  Block request_unit(std::size_t history);
  Block request_block(std::uint32_t units, std::size_t history);
  void require_room_for(std::size_t history) const;

  // §5. `entries` is the length that the list is to have.
  Block grown(Block list, std::size_t entries, std::size_t history);
  Block shrunk(Block list, std::size_t entries);

  // §7
  bool is_under_half_full() const;
  bool is_crowded() const;
  bool is_below_floor(Block block) const { return block.address < floor_; }
  Block lift_list(Block list);
  void raise_floor();
  void lose_patience() { patience_ = 0; }

 private:
  std::optional<Block> pop(std::uint32_t units);
  Block split(Block block, std::uint32_t units);
  void scatter(Block stretch);
  Block scavenge(std::uint32_t units, std::size_t history);
  void glue();
  std::vector<Block> free_blocks() const;
  std::uint32_t used() const;

  std::uint32_t size_;
  Address floor_;
  Address gap_start_;
  Address gap_end_;
  // By size in units. The top of a stack is its back.
  std::map<std::uint32_t, std::vector<Address>> stacks_;
  int patience_ = 0;
};

}  // namespace pmzip::reference::ppmii
