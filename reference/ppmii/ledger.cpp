#include "reference/ppmii/ledger.hpp"

#include <algorithm>
#include <array>

#include "reference/ppmii/cutoff_rules.hpp"
#include "reference/ppmii/ledger_rules.hpp"

namespace pmzip::reference::ppmii {
namespace {

// §1. Blocks come in few sizes, so that a freed one is likely to be wanted again.
constexpr std::uint32_t kUnit = 12;
constexpr std::array<std::uint32_t, 38> kSizes{
    1,  2,  3,  4,  6,  8,  10, 12, 15, 18, 21, 24,  28,  32,  36,  40,  44,  48,  52,
    56, 60, 64, 68, 72, 76, 80, 84, 88, 92, 96, 100, 104, 108, 112, 116, 120, 124, 128};
constexpr std::uint32_t kRootListUnits = 128;

std::uint32_t size_holding(std::size_t units) {
  return *std::lower_bound(kSizes.begin(), kSizes.end(), units);
}

std::uint32_t size_within(std::uint32_t units) {
  return *std::prev(std::upper_bound(kSizes.begin(), kSizes.end(), units));
}

// §1. A unit holds two entries.
std::uint32_t size_of_list(std::size_t entries) { return size_holding((entries + 1) / 2); }

Address end_of(Block block) { return block.address + kUnit * block.units; }

std::map<Address, std::uint32_t> units_by_address(const std::vector<Block>& blocks) {
  std::map<Address, std::uint32_t> units;
  for (const Block block : blocks) units[block.address] = block.units;
  return units;
}

}  // namespace

// §2, §8. Variant I rounds the memory down to a multiple of 4, and variant H takes it as it is.
Ledger::Ledger(Variant variant, std::uint32_t memory, const Trace& trace)
    : variant_(variant),
      memory_(memory),
      trace_(trace),
      size_(variant == Variant::i ? memory - memory % 4 : memory) {
  restart();
}

// §2. About an eighth of the arena lies below the floor, for the history. The root has the first
// block above the floor and the arena's last unit, and all between them is the gap.
void Ledger::restart() {
  floor_ = root_list().address;
  gap_start_ = end_of(root_list());
  gap_end_ = root_home().address;
  stacks_.clear();
  lose_patience();
}

Block Ledger::root_home() const { return {size_ - kUnit, 1}; }

Block Ledger::root_list() const { return {size_ - 84 * (size_ / 96), kRootListUnits}; }

// §3. A released block waits on a stack for the next request of its size.
void Ledger::release(Block block) { stacks_[block.units].push_back(block.address); }

// §3. A retired block goes back to the history's side of the floor, if it borders on that.
void Ledger::retire(Block block) {
  if (block.address == floor_) {
    trace_.apply(kLedgerCutOffRules["ppmii_ledger.retire_at_floor"]);
    floor_ = end_of(block);
  } else {
    trace_.apply(kLedgerCutOffRules["ppmii_ledger.retire_elsewhere"]);
    release(block);
  }
}

// §3. Stacks hold only the 38 sizes, so a run of any other length is cut up, largest piece first.
void Ledger::scatter(Block run) {
  trace_.apply_if(run.units > 128, kLedgerRules["ppmii_ledger.scatter_long"]);
  while (run.units > 0) {
    const Block piece{run.address, size_within(run.units)};
    trace_.apply_if(piece.units < run.units, kLedgerRules["ppmii_ledger.scatter_rest"]);
    release(piece);
    run = {end_of(piece), run.units - piece.units};
  }
}

// §3. Keeps the block's first units, and frees the others.
Block Ledger::split(Block block, std::uint32_t units) {
  const Block kept{block.address, units};
  scatter({end_of(kept), block.units - units});
  return kept;
}

std::optional<Block> Ledger::pop(std::uint32_t units) {
  const auto stack = stacks_.find(units);
  if (stack == stacks_.end() || stack->second.empty()) return std::nullopt;
  trace_.apply_if(stack->second.size() > 1, kLedgerRules["ppmii_ledger.pop_newest"]);
  const Block block{stack->second.back(), units};
  stack->second.pop_back();
  return block;
}

// §4.1. Homes use up the gap from its high end. Unlike lists, they prefer it to a free block.
Block Ledger::request_unit(std::size_t history) {
  if (gap_start_ == gap_end_) {
    trace_.apply(kLedgerRules["ppmii_ledger.unit_without_gap"]);
    return request_block(1, history);
  }
  gap_end_ -= kUnit;
  trace_.apply(kLedgerRules["ppmii_ledger.unit_from_gap"]);
  trace_.apply_if(!stacks_[1].empty(), kLedgerRules["ppmii_ledger.unit_before_stack"]);
  trace_.apply_if(gap_start_ == gap_end_, kLedgerRules["ppmii_ledger.unit_ends_gap"]);
  return {gap_end_, 1};
}

// §4.2. Lists reuse a free block of the right size, or else use up the gap from its low end.
Block Ledger::request_block(std::uint32_t units, std::size_t history) {
  units = size_holding(units);
  if (const auto reused = pop(units)) {
    trace_.apply(kLedgerRules["ppmii_ledger.block_from_stack"]);
    return *reused;
  }
  const Block block{gap_start_, units};
  if (gap_start_ < gap_end_) {
    apply_near(trace_, end_of(block), gap_end_, around(kLedgerRules, "ppmii_ledger.gap_fit"),
               kUnit);
  }
  if (end_of(block) > gap_end_) return scavenge(units, history);
  trace_.apply(kLedgerRules["ppmii_ledger.block_from_gap"]);
  gap_start_ = end_of(block);
  return block;
}

// §4.3, §8. Without a gap, a block is cut from a larger free one or, failing that, from the room
// that the history has left. Gluing is slow, so it is done only the first time, and again after
// `patience` blocks have been taken from the history's room.
Block Ledger::scavenge(std::uint32_t units, std::size_t history) {
  if (patience_ == 0) {
    report(kLedgerRules["ppmii_ledger.glue"], {"wanted", units}, history);
    trace_.apply_if(++gluings_ > 1, kLedgerRules["ppmii_ledger.glue_again"]);
    glue();
    patience_ = variant_ == Variant::i ? 8192 : 255;
  }
  for (const std::uint32_t size : kSizes) {
    if (size < units) continue;
    if (const auto block = pop(size)) {
      trace_.apply(size == units ? kLedgerRules["ppmii_ledger.scavenge_exact"]
                                 : kLedgerRules["ppmii_ledger.scavenge_split"]);
      return split(*block, units);
    }
  }
  --patience_;
  const std::size_t needed = history + kUnit * units;
  apply_near(trace_, needed, floor_, around(kLedgerRules, "ppmii_ledger.floor_room"));
  if (needed >= floor_) {
    report_failure(units, history);
    throw MemoryFull();
  }
  trace_.apply(kLedgerRules["ppmii_ledger.lower_floor"]);
  floor_ -= kUnit * units;
  return {floor_, units};
}

// §4.4. The history may not even touch the floor: the original program tells a bookmark from a
// context by its lower address.
void Ledger::require_room_for(std::size_t history) const {
  trace_.apply_if(history + 1 == floor_, kLedgerRules["ppmii_ledger.history_nearly_full"]);
  if (history < floor_) return;
  report(kLedgerRules["ppmii_ledger.history_full"], {"wanted", 0}, history);
  trace_.apply_if(memory_ % 4 != 0, kLedgerRules["ppmii_ledger.odd_arena"]);
  trace_.apply_if(memory_ % 96 != 0, kLedgerRules["ppmii_ledger.uneven_arena"]);
  trace_.apply_if(memory_ >= kMiB, kLedgerRules["ppmii_ledger.large_arena"]);
  throw MemoryFull();
}

// §5. The entries must be copied before the old block is free, so it cannot serve the request.
Block Ledger::grown(Block list, std::size_t entries, std::size_t history) {
  if (size_of_list(entries) == list.units) {
    trace_.apply(kLedgerRules["ppmii_ledger.grow_in_place"]);
    return list;
  }
  const Block larger = request_block(size_of_list(entries), history);
  if (list.units > 0) {
    trace_.apply(kLedgerRules["ppmii_ledger.grow_moves"]);
    release(list);
  }
  return larger;
}

// §5. Moving to a free block keeps the old one whole. Either way, shrinking cannot fail.
Block Ledger::shrunk(Block list, std::size_t entries) {
  if (size_of_list(entries) == list.units) {
    trace_.apply(kLedgerRules["ppmii_ledger.shrink_in_place"]);
    return list;
  }
  if (const auto smaller = pop(size_of_list(entries))) {
    trace_.apply(kLedgerRules["ppmii_ledger.shrink_moves"]);
    release(list);
    return *smaller;
  }
  trace_.apply(kLedgerRules["ppmii_ledger.shrink_splits"]);
  return split(list, size_of_list(entries));
}

// §6, step 1. Size 1 comes first, and each stack from its top down.
std::vector<Block> Ledger::free_blocks() const {
  std::vector<Block> blocks;
  for (const auto& [units, stack] : stacks_) {
    for (auto top = stack.rbegin(); top != stack.rend(); ++top) blocks.push_back({*top, units});
  }
  return blocks;
}

// §6, §8. Joins free blocks that adjoin, and puts the results back on the stacks. The queue's order
// becomes that of the stacks, and so decides which addresses later requests get.
void Ledger::glue() {
  std::vector<Block> queue = free_blocks();
  if (variant_ == Variant::h) std::ranges::reverse(queue);
  stacks_.clear();
  const auto blocks = units_by_address(queue);
  auto runs = blocks;
  for (const Block block : queue) {
    if (!runs.contains(block.address)) continue;
    std::uint32_t& units = runs[block.address];
    for (;;) {
      const auto next = runs.find(end_of({block.address, units}));
      if (next == runs.end() || !may_join(units + next->second)) break;
      trace_.apply(next->second == blocks.at(next->first)
                       ? kLedgerRules["ppmii_ledger.glue_joins"]
                       : kLedgerRules["ppmii_ledger.glue_joins_grown"]);
      units += next->second;
      runs.erase(next);
    }
  }
  for (const Block block : queue) {
    if (runs.contains(block.address)) scatter({block.address, runs[block.address]});
  }
}

// §8. Whether a run may grow to this many units. Variant H keeps its length in 16 bits.
bool Ledger::may_join(std::uint32_t units) const {
  if (variant_ == Variant::i) {
    trace_.apply_if(units >= 65536, kVariantILedgerRules["ppmii_ledger.glue_without_limit"]);
    return true;
  }
  if (units >= 65536) {
    trace_.apply(kVariantHLedgerRules["ppmii_ledger.glue_limit"], {{"units", units}});
  }
  apply_near(trace_, units, 65536, around(kVariantHLedgerRules, "ppmii_ledger.run_limit"));
  return units < 65536;
}

// With no patience, the next request that has to scavenge will glue first.
void Ledger::lose_patience() {
  patience_ = 0;
  gluings_ = 0;
}

std::uint32_t Ledger::free_units() const {
  std::size_t sum = 0;
  for (const auto& [units, stack] : stacks_) sum += units * stack.size();
  return static_cast<std::uint32_t>(sum);
}

// §7.1. The bytes in homes and list blocks. The history does not count.
std::uint32_t Ledger::used() const {
  return size_ - floor_ - (gap_end_ - gap_start_) - kUnit * free_units();
}

// §7.1. Memory that fills with so little in use is fragmented, and pruning would not mend that.
bool Ledger::is_under_half_full() const {
  apply_near(trace_, used(), size_ / 2, around(kLedgerCutOffRules, "ppmii_ledger.half_full"),
             size_ / 64);
  return used() < size_ / 2;
}

// §7.1. Pruning goes on until a quarter of the arena is free, or only the root is left.
bool Ledger::is_crowded() const {
  const std::uint32_t limit = 3 * (size_ / 4);
  const bool is_root_alone = used() == kUnit * (kRootListUnits + 1);
  if (is_root_alone) {
    trace_.apply_if(used() > limit, kLedgerCutOffRules["ppmii_ledger.root_alone"]);
  } else {
    apply_near(trace_, used(), limit, around(kLedgerCutOffRules, "ppmii_ledger.crowded"),
               size_ / 64);
  }
  return used() > limit && !is_root_alone;
}

// §7.2. Moves a list away from the floor, so that the floor can rise and give the history room.
Block Ledger::lift_list(Block list) {
  std::vector<Address>& stack = stacks_[list.units];
  if (stack.empty()) return list;
  const bool is_near_floor = list.address <= floor_ + 16384;
  if (stack.back() < list.address) {
    trace_.apply_if(is_near_floor, kLedgerCutOffRules["ppmii_ledger.lift_only_upwards"]);
    return list;
  }
  apply_near(trace_, list.address, floor_ + 16384,
             around(kLedgerCutOffRules, "ppmii_ledger.lift_reach"), kUnit);
  if (!is_near_floor) return list;
  trace_.apply(kLedgerCutOffRules["ppmii_ledger.lift"]);
  const Block higher{stack.back(), list.units};
  stack.pop_back();
  retire(list);
  return higher;
}

// §7.3. Gives the history all free blocks that lie in a row at the floor.
void Ledger::raise_floor() {
  const auto free = units_by_address(free_blocks());
  while (free.contains(floor_)) {
    trace_.apply(kLedgerCutOffRules["ppmii_ledger.raise_floor"]);
    floor_ += kUnit * free.at(floor_);
  }
  for (auto& [units, stack] : stacks_) {
    std::erase_if(stack, [this](Address address) { return address < floor_; });
  }
}

// All but `patience` are in bytes.
void Ledger::report(const Rule& rule, RuleField detail, std::size_t history) const {
  trace_.apply(rule, {detail,
                      {"history", history},
                      {"floor", floor_},
                      {"gap", gap_end_ - gap_start_},
                      {"free", kUnit * free_units()},
                      {"used", used()},
                      {"patience", patience_}});
}

// Where free units are left over, it is their addresses that have decided the moment of failure.
// Only then is a mistake in gluing, or in the order of a stack, likely to show.
void Ledger::report_failure(std::uint32_t units, std::size_t history) {
  report(kLedgerRules["ppmii_ledger.request_fails"], {"wanted", units}, history);
  trace_.apply_if(memory_ >= kMiB, kLedgerRules["ppmii_ledger.large_arena"]);
  if (free_units() < units) return;
  trace_.apply(kLedgerRules["ppmii_ledger.fails_fragmented"]);
  trace_.apply_if(gluings_ > 1, kLedgerRules["ppmii_ledger.fails_fragmented_reglued"]);
  trace_.apply_if(has_failed_fragmented_, kLedgerRules["ppmii_ledger.fails_fragmented_again"]);
  has_failed_fragmented_ = true;
}

void Ledger::report_held(std::uint32_t units) const {
  trace_.apply(kSizeRules.rules.at(std::ranges::find(kSizes, units) - kSizes.begin()));
}

}  // namespace pmzip::reference::ppmii
