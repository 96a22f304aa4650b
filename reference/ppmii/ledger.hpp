#pragma once

// spec/ppmii_ledger.md: the allocator of Shkarin's program, as Pavlov's 7-Zip has it.

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "reference/trace.hpp"

namespace pmzip::reference::ppmii {

using Address = std::uint32_t;

// §1. A run of units, of 12 bytes each.
struct Block {
  Address address = 0;
  std::uint32_t units = 0;
};

// Thrown when a request fails or the history is full.
struct MemoryFull {};

// Keeps account of an arena that does not exist, to tell when the model must forget. Wherever a
// function takes `history`, that is the history's length.
class Ledger {
 public:
  // §8 lists the four rules in which they differ.
  enum class Variant { i, h };

  Ledger(Variant variant, std::uint32_t memory, const Trace& trace);

  // §2. The layout at the start.
  void restart();
  Block root_home() const;
  Block root_list() const;
  // In bytes: Z, and the gap as it is now.
  std::uint32_t size() const { return size_; }
  std::uint32_t gap() const { return gap_end_ - gap_start_; }

  // §3. Two ways to give a block back.
  void release(Block block);
  void retire(Block block);

  // §4. These throw MemoryFull.
  Block request_unit(std::size_t history);
  Block request_block(std::uint32_t units, std::size_t history);
  void require_room_for(std::size_t history) const;

  // §5. These give the block for a list that is to have this many entries.
  Block grown(Block list, std::size_t entries, std::size_t history);
  Block shrunk(Block list, std::size_t entries);

  // §7. What a cut-off needs.
  bool is_under_half_full() const;
  bool is_crowded() const;
  Address floor() const { return floor_; }
  Block lift_list(Block list);
  void raise_floor();
  void lose_patience();

  // Applies an event, with the ledger's state after the event's own `detail`.
  void report(const Rule& rule, RuleField detail, std::size_t history) const;
  // Tells the trace that a list holds a block of this size at the moment when memory is full.
  void report_held(std::uint32_t units) const;

 private:
  std::optional<Block> pop(std::uint32_t units);
  Block split(Block block, std::uint32_t units);
  void scatter(Block run);
  Block scavenge(std::uint32_t units, std::size_t history);
  void glue();
  bool may_join(std::uint32_t units) const;
  std::vector<Block> free_blocks() const;
  std::uint32_t free_units() const;
  std::uint32_t used() const;
  void report_failure(std::uint32_t units, std::size_t history);

  Variant variant_;
  std::uint32_t memory_;
  const Trace& trace_;

  // The spec's Z.
  std::uint32_t size_;
  Address floor_ = 0;
  Address gap_start_ = 0;
  Address gap_end_ = 0;
  // By size in units. The top of a stack is its back.
  std::map<std::uint32_t, std::vector<Address>> stacks_;
  int patience_ = 0;

  // These decide nothing but which rules are reported.
  int gluings_ = 0;
  bool has_failed_fragmented_ = false;
};

}  // namespace pmzip::reference::ppmii
