#include "optimized/ppmii/arena.hpp"

#include <algorithm>
#include <cstring>
#include <span>
#include <utility>

#include "optimized/support/tuning.hpp"

namespace pmzip::optimized::ppmii {
namespace {

unsigned class_of_units(std::uint32_t units) { return kClassOfList[2 * units]; }

}  // namespace

Arena::Arena(std::uint32_t size, Gluing gluing, std::uint64_t expected_text)
    : size_(size), gluing_(gluing), bytes_(size_ + 2 * kSlack), memory_(bytes_.data() + kSlack) {
  if (expected_text < tuning::kShortText) prefer_small_pages(bytes_.data(), bytes_.size());
}

std::uint64_t Arena::footprint(std::uint32_t size) {
  return zeroed_footprint(std::uint64_t{size} + 2 * kSlack);
}

void Arena::clear() {
  history_size = 0;
  floor_ = gap_low_ = size_ - size_ / (8 * kUnit) * (7 * kUnit);
  gap_high_ = size_;
  free_bytes_ = 0;
  patience_ = 0;
  stacks_.fill(0);
}

ChangeLog Arena::log_against(const Arena& original) {
  return {std::as_writable_bytes(std::span(bytes_.data(), bytes_.size())), original.bytes_.data(),
          original.history_size + (size_ - original.floor_ - original.gap())};
}

// What lies above the history and in the gap is never read, as after a restart.
void Arena::copy_contents(const Arena& original) {
  const auto copy = [&](Address start, Address end) {
    std::memcpy(memory_.at(start), original.memory_.at(start), end - start);
  };
  copy(0, original.history_size);
  copy(original.floor_, original.gap_low_);
  copy(original.gap_high_, size_);
}

void Arena::copy_accounts(const Arena& original) {
  history_size = original.history_size;
  floor_ = original.floor_;
  gap_low_ = original.gap_low_;
  gap_high_ = original.gap_high_;
  free_bytes_ = original.free_bytes_;
  patience_ = original.patience_;
  stacks_ = original.stacks_;
}

void Arena::retire(Address block, unsigned size_class) {
  if (block == floor_) {
    floor_ += bytes_of(size_class);
  } else {
    release(block, size_class);
  }
}

void Arena::scatter(Address start, std::uint32_t bytes) {
  while (bytes != 0) {
    unsigned size_class = class_of_units(std::min(bytes / kUnit, kLargestBlock));
    if (bytes_of(size_class) > bytes) --size_class;
    release(start, size_class);
    start += bytes_of(size_class);
    bytes -= bytes_of(size_class);
  }
}

// The gap may hold marks from before a restart.
bool Arena::starts_free_block(Address address) const {
  return field(address, kMark) == kFree && (address != gap_low_ || gap_low_ == gap_high_);
}

void Arena::raise_floor() {
  std::array<std::uint32_t, kSizeClasses> passed{};
  while (starts_free_block(floor_)) {
    const std::uint32_t bytes = field(floor_, kBytes);
    ++passed[class_of_units(bytes / kUnit)];
    floor_ += bytes;
    free_bytes_ -= bytes;
  }
  for (unsigned size_class = 0; size_class < kSizeClasses; ++size_class) {
    auto* link = reinterpret_cast<std::uint8_t*>(&stacks_[size_class]);
    while (passed[size_class] != 0) {
      const auto block = load<Address>(link);
      if (block < floor_) {
        store(link, field(block, kNext));
        --passed[size_class];
      } else {
        link = memory_.at(block) + kNext;
      }
    }
  }
}

Address Arena::scavenge(unsigned size_class) {
  if (patience_ == 0) {
    glue();
    patience_ = gluing_.patience;
    if (stacks_[size_class] != 0) return pop(size_class);
  }
  const std::uint32_t bytes = bytes_of(size_class);
  for (unsigned larger = size_class + 1; larger < kSizeClasses; ++larger) {
    if (stacks_[larger] == 0) continue;
    const Address block = pop(larger);
    scatter(block + bytes, bytes_of(larger) - bytes);
    return block;
  }
  --patience_;
  if (floor_ - history_size <= bytes) return 0;
  floor_ -= bytes;
  return mark_in_use(floor_);
}

// Moves all free blocks to the first stack, in the opposite of the order in which they are chained.
void Arena::reverse_stacks() {
  Address reversed = 0;
  for (Address& top : stacks_) {
    while (top != 0) {
      const Address block = std::exchange(top, field(top, kNext));
      set_field(block, kNext, std::exchange(reversed, block));
    }
  }
  stacks_[0] = reversed;
}

// Empties the stacks into one chain, and lets each block absorb those that follow it in memory.
// An absorbed block is left with 0 bytes.
Address Arena::chain_free_blocks() {
  Address first = 0;
  auto* link = reinterpret_cast<std::uint8_t*>(&first);
  for (const Address top : stacks_) {
    for (Address block = top; block != 0; block = field(block, kNext)) {
      std::uint32_t bytes = field(block, kBytes);
      if (bytes == 0) continue;
      store(link, block);
      link = memory_.at(block) + kNext;
      if (log != nullptr) log->note(link);
      while (starts_free_block(block + bytes)) {
        const Address neighbour = block + bytes;
        if (bytes + field(neighbour, kBytes) >= gluing_.run_limit) break;
        bytes += field(neighbour, kBytes);
        set_field(neighbour, kBytes, 0);
      }
      set_field(block, kBytes, bytes);
    }
  }
  store(link, Address{0});
  stacks_.fill(0);
  free_bytes_ = 0;
  return first;
}

void Arena::glue() {
  if (gluing_.reversed) reverse_stacks();
  Address first = chain_free_blocks();
  // Scattering writes over absorbed blocks, so they must leave the chain before it.
  auto* link = reinterpret_cast<std::uint8_t*>(&first);
  for (Address block = first; block != 0; block = field(block, kNext)) {
    if (field(block, kBytes) == 0) {
      store(link, field(block, kNext));
    } else {
      link = memory_.at(block) + kNext;
    }
  }
  while (first != 0) {
    const Address next = field(first, kNext);
    scatter(first, field(first, kBytes));
    first = next;
  }
}

}  // namespace pmzip::optimized::ppmii
