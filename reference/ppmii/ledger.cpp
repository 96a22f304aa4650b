#include "reference/ppmii/ledger.hpp"

#include <algorithm>
#include <array>

namespace pmzip::reference::ppmii {
namespace {

// §1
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

std::uint32_t size_of_list(std::size_t entries) { return size_holding((entries + 1) / 2); }

Address end_of(Block block) { return block.address + kUnit * block.units; }

std::map<Address, std::uint32_t> units_by_address(const std::vector<Block>& blocks) {
  std::map<Address, std::uint32_t> units;
  for (const Block block : blocks) units[block.address] = block.units;
  return units;
}

}  // namespace

// §2
Ledger::Ledger(std::uint32_t memory)
    : size_(memory - memory % 4),
      floor_(root_list().address),
      gap_start_(end_of(root_list())),
      gap_end_(root_home().address) {}

Block Ledger::root_home() const { return {size_ - kUnit, 1}; }

Block Ledger::root_list() const { return {size_ - 84 * (size_ / 96), kRootListUnits}; }

// §3
void Ledger::release(Block block) { stacks_[block.units].push_back(block.address); }

void Ledger::retire(Block block) {
  if (block.address == floor_) {
    floor_ = end_of(block);
  } else {
    release(block);
  }
}

void Ledger::scatter(Block stretch) {
  while (stretch.units > 0) {
    const Block piece{stretch.address, size_within(stretch.units)};
    release(piece);
    stretch = {end_of(piece), stretch.units - piece.units};
  }
}

Block Ledger::split(Block block, std::uint32_t units) {
  const Block kept{block.address, units};
  scatter({end_of(kept), block.units - units});
  return kept;
}

std::optional<Block> Ledger::pop(std::uint32_t units) {
  std::vector<Address>& stack = stacks_[units];
  if (stack.empty()) return std::nullopt;
  const Block block{stack.back(), units};
  stack.pop_back();
  return block;
}

// §4.1
Block Ledger::request_unit(std::size_t history) {
  if (gap_start_ == gap_end_) return request_block(1, history);
  gap_end_ -= kUnit;
  return {gap_end_, 1};
}

// §4.2
Block Ledger::request_block(std::uint32_t units, std::size_t history) {
  units = size_holding(units);
  if (const auto reused = pop(units)) return *reused;
  const Block block{gap_start_, units};
  if (end_of(block) > gap_end_) return scavenge(units, history);
  gap_start_ = end_of(block);
  return block;
}

// §4.3
Block Ledger::scavenge(std::uint32_t units, std::size_t history) {
  if (patience_ == 0) {
    glue();
    patience_ = 8192;
  }
  for (const std::uint32_t size : kSizes) {
    if (size < units) continue;
    if (const auto block = pop(size)) return split(*block, units);
  }
  --patience_;
  require_room_for(history + kUnit * units);
  floor_ -= kUnit * units;
  return {floor_, units};
}

// §4.4
void Ledger::require_room_for(std::size_t history) const {
  if (history >= floor_) throw MemoryFull();
}

// §5
Block Ledger::grown(Block list, std::size_t entries, std::size_t history) {
  if (size_of_list(entries) == list.units) return list;
  const Block larger = request_block(size_of_list(entries), history);
  if (list.units > 0) release(list);
  return larger;
}

Block Ledger::shrunk(Block list, std::size_t entries) {
  if (size_of_list(entries) == list.units) return list;
  const auto smaller = pop(size_of_list(entries));
  if (!smaller) return split(list, size_of_list(entries));
  release(list);
  return *smaller;
}

// §6
std::vector<Block> Ledger::free_blocks() const {
  std::vector<Block> blocks;
  for (const auto& [units, stack] : stacks_) {
    for (auto top = stack.rbegin(); top != stack.rend(); ++top) blocks.push_back({*top, units});
  }
  return blocks;
}

void Ledger::glue() {
  const std::vector<Block> queue = free_blocks();
  stacks_.clear();
  auto stretches = units_by_address(queue);
  for (const Block block : queue) {
    if (!stretches.contains(block.address)) continue;
    std::uint32_t& units = stretches[block.address];
    while (const auto neighbour = stretches.extract(end_of({block.address, units}))) {
      units += neighbour.mapped();
    }
  }
  for (const Block block : queue) {
    if (stretches.contains(block.address)) scatter({block.address, stretches[block.address]});
  }
}

// §7.1
std::uint32_t Ledger::used() const {
  std::uint32_t bytes = size_ - floor_ - (gap_end_ - gap_start_);
  for (const Block block : free_blocks()) bytes -= kUnit * block.units;
  return bytes;
}

bool Ledger::is_under_half_full() const { return used() < size_ / 2; }

bool Ledger::is_crowded() const {
  return used() > std::max(3 * (size_ / 4), kUnit * (kRootListUnits + 1));
}

// §7.2
Block Ledger::lift_list(Block list) {
  std::vector<Address>& stack = stacks_[list.units];
  if (list.address > floor_ + 16384 || stack.empty() || stack.back() < list.address) return list;
  const Block higher{stack.back(), list.units};
  stack.pop_back();
  retire(list);
  return higher;
}

// §7.3
void Ledger::raise_floor() {
  const auto free_units = units_by_address(free_blocks());
  while (free_units.contains(floor_)) floor_ += kUnit * free_units.at(floor_);
  for (auto& [units, stack] : stacks_) {
    std::erase_if(stack, [this](Address address) { return address < floor_; });
  }
}

}  // namespace pmzip::reference::ppmii
