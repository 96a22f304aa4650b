#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "optimized/support/prefetch.hpp"
#include "optimized/support/tuning.hpp"

// The spec fixes where each block of the model lies, but not what is inside it. These views lay
// the inside out for vector instructions.
namespace pmzip::optimized::ppmii {

// An offset into the arena. Nothing but the history starts at 0, so 0 also means "none".
using Address = std::uint32_t;

inline constexpr unsigned kUnit = 12;
inline constexpr unsigned kAlphabet = 256;
// How far a vector load or a prefetch may reach beyond the arena.
inline constexpr unsigned kSlack = 128;

template <class T>
T load(const std::uint8_t* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
void store(std::uint8_t* to, T value) {
  std::memcpy(to, &value, sizeof value);
}

// A list grows both ways from its middle: upwards as pairs of symbol and count, which a vector
// loads sixteen at a time, and downwards as successors. So no access needs the block's capacity,
// and the likeliest entries have both their parts in one cache line.
class List {
 public:
  explicit List(std::uint8_t* middle) : middle_(middle) {}

  const std::uint8_t* pairs() const { return middle_; }
  unsigned symbol(std::size_t index) const { return middle_[2 * index]; }
  unsigned count(std::size_t index) const { return middle_[2 * index + 1]; }
  Address successor(std::size_t index) const { return load<Address>(link(index)); }

  void set_count(std::size_t index, unsigned count) const {
    middle_[2 * index + 1] = static_cast<std::uint8_t>(count);
  }
  void set_successor(std::size_t index, Address successor) const { store(link(index), successor); }
  void set(std::size_t index, unsigned symbol, unsigned count, Address successor) const {
    middle_[2 * index] = static_cast<std::uint8_t>(symbol);
    set_count(index, count);
    set_successor(index, successor);
  }

  // The two may be the same, which spares a caller the branch.
  void swap(std::size_t one, std::size_t other) const {
    swap_values<std::uint16_t>(middle_ + 2 * one, middle_ + 2 * other);
    swap_values<Address>(link(one), link(other));
  }

  // The blocks may overlap.
  void move_to(List target, std::size_t size) const {
    std::memmove(target.link(size - 1), link(size - 1), 6 * size);
  }

  std::uint8_t* link(std::size_t index) const { return middle_ - 4 - 4 * index; }

 private:
  template <class T>
  static void swap_values(std::uint8_t* one, std::uint8_t* other) {
    const T first = load<T>(one);
    const T second = load<T>(other);
    store(one, second);
    store(other, first);
  }

  std::uint8_t* middle_;
};

// How far the middle of a list is from the start of its block.
constexpr Address middle_offset(unsigned units) { return 8 * units; }

// Each flag is also the term that it adds to the column of an adaptive table.
inline constexpr unsigned kRescaled = 4;
inline constexpr unsigned kHasHigh = 8;
inline constexpr unsigned kAfterHigh = 16;

constexpr unsigned high_flag(unsigned symbol, unsigned flag) { return symbol >= 64 ? flag : 0; }

// One unit: the suffix, the middle of the list, the total, the number of entries less one, and the
// flags. A binary context keeps a list of one entry in place of the second and third.
class Context {
 public:
  Context(std::uint8_t* arena, Address address) : unit_(arena + address) {}

  bool operator==(const Context&) const = default;

  const std::uint8_t* unit() const { return unit_; }
  Address suffix() const { return load<Address>(unit_); }
  Address middle() const { return load<Address>(unit_ + 4); }
  unsigned total() const { return load<std::uint16_t>(unit_ + 8); }
  unsigned size() const { return unit_[10] + 1U; }
  bool is_binary() const { return unit_[10] == 0; }
  unsigned flags() const { return unit_[11]; }
  List only_entry() const { return List(unit_ + 8); }

  void set_suffix(Address suffix) const { store(unit_, suffix); }
  void set_middle(Address middle) const { store(unit_ + 4, middle); }
  void set_total(unsigned total) const { store(unit_ + 8, static_cast<std::uint16_t>(total)); }
  void set_size(unsigned size) const { unit_[10] = static_cast<std::uint8_t>(size - 1); }
  void set_flags(unsigned flags) const { unit_[11] = static_cast<std::uint8_t>(flags); }

  void make_binary(unsigned symbol, unsigned count, Address successor, unsigned after_high) const {
    only_entry().set(0, symbol, count, successor);
    set_size(1);
    set_flags(after_high | high_flag(symbol, kHasHigh));
  }

 private:
  std::uint8_t* unit_;
};

// Turns addresses into views. A store of a byte may alias anything, so loops keep a copy of this
// rather than reload the pointer from the model.
class Memory {
 public:
  explicit Memory(std::uint8_t* base) : base_(base) {}

  std::uint8_t* at(Address address) const { return base_ + address; }
  Context context(Address address) const { return {base_, address}; }
  Context suffix_of(Context context) const { return {base_, context.suffix()}; }
  // For a context with several entries.
  List list_of(Context context) const { return List(base_ + context.middle()); }
  List entries_of(Context context) const {
    return context.is_binary() ? context.only_entry() : list_of(context);
  }

  // These take any successor, too. The arena has kSlack bytes on either side.
  void prefetch(Address address, int offset = 0) const {
    optimized::prefetch(base_ + address + offset);
  }
  // The line that holds most of a context.
  void prefetch_header(Address address) const { prefetch(address, kUnit / 2); }
  // What was created just before a context, often its suffix, lies above it; what was created
  // just after, often its successor, lies below.
  void prefetch_context(Address address) const {
    prefetch(address);
    prefetch(address, 2 * kUnit - 1);
    prefetch(address, -64);
    prefetch(address, -128);
  }
  // The first successors and the first sixteen pairs.
  void prefetch_list(Address middle) const {
    prefetch(middle, -16);
    prefetch(middle, 31);
  }
  // The first 20 successors, or all that there are.
  void prefetch_successors(Address middle, unsigned size) const {
    prefetch(middle, -16);
    prefetch(middle, -static_cast<int>(std::min(4 * size, 80U)));
  }
  // Long lists come from noise, where any entry is as likely as the first.
  void prefetch_if_long(Address middle, unsigned size) const {
    if (size <= tuning::kLongList) [[likely]] {
      return;
    }
    for (Address line = middle - 4 * size; line < middle + 2 * size + 63; line += 64)
      prefetch(line);
  }

 private:
  std::uint8_t* base_;
};

}  // namespace pmzip::optimized::ppmii
