#include "optimized/ppmii/tree.hpp"

#include <algorithm>
#include <utility>

#include "pmzip/bytes.hpp"

namespace pmzip::optimized::ppmii {
namespace {

// The block of a new root's list. A small arena restarts every few bytes, so it is copied whole.
constexpr auto kRootBlock = [] {
  std::array<std::uint8_t, kLargestBlock * kUnit> block{};
  for (unsigned symbol = 0; symbol < kAlphabet; ++symbol) {
    block[middle_offset(kLargestBlock) + 2 * symbol] = static_cast<std::uint8_t>(symbol);
    block[middle_offset(kLargestBlock) + 2 * symbol + 1] = 1;
  }
  return block;
}();

// Halves the counts and sorts the entries by them, stably. Returns the sum of the old counts.
unsigned halve_and_sort(List list, unsigned size, unsigned rounding) {
  unsigned old_sum = 0;
  for (unsigned i = 0; i < size; ++i) {
    const unsigned symbol = list.symbol(i);
    const unsigned count = (list.count(i) + rounding) / 2;
    const Address successor = list.successor(i);
    old_sum += list.count(i);
    unsigned place = i;
    for (; place > 0 && list.count(place - 1) < count; --place) {
      list.set(place, list.symbol(place - 1), list.count(place - 1), list.successor(place - 1));
    }
    list.set(place, symbol, count, successor);
  }
  return old_sum;
}

}  // namespace

Tree::Tree(int order, Arena empty_arena)
    : top_order(static_cast<unsigned>(order)),
      initial_run(~std::min(top_order, 12U)),
      arena(std::move(empty_arena)) {}

// The arena's size affects no bit until the gap is used up. So an arena whose gap outlasts the text
// gives the same bits as any larger one. These are the most units that a byte takes, on average.
std::uint32_t Tree::fitted_memory(std::uint32_t memory, int order, std::uint64_t text_size,
                                  unsigned record_units) {
  // At most one context at each order, of which the top one may have a record of PPMVC.
  const std::uint64_t for_contexts =
      order - 1 + kUnitsOfClass[kClassOfList[2 * (1 + record_units)]];
  // Each pupil lowers the current order, which a byte raises by at most 1, so there are no more
  // pupils than bytes. A list asks for at most 16 units for each entry that it gains.
  const std::uint64_t for_growing = 16;
  // A list that has shrunk may soon ask for one more block, of up to 128 units. The first time,
  // that is under a unit for each entry that it gained. Later times are at least 14 bytes apart,
  // since a count must rise again from 66 to a rescaling.
  const std::uint64_t for_shrinking = 16;
  const std::uint64_t units =
      std::min(text_size, kGiB) * (for_contexts + for_growing + for_shrinking);
  // One eighth of the arena is for the history, and 2 KiB hold the root.
  const std::uint64_t enough = 2 * kKiB + (units / 7 + 1) * 8 * kUnit;
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(memory, enough));
}

void Tree::clear() {
  arena.clear();
  situation = {.context = arena.obtain_context(), .run = initial_run};
  const unsigned size_class = kClassOfList[kAlphabet];
  const Address block = arena.obtain_block(size_class);
  std::memcpy(arena.memory().at(block), kRootBlock.data(), kRootBlock.size());
  const Context context = arena.memory().context(root());
  context.set_suffix(0);
  context.set_middle(middle_of(block, size_class));
  context.set_total(kAlphabet + 1);
  context.set_size(kAlphabet);
  context.set_flags(kHasHigh);
}

void Tree::rescale(Context context, unsigned found, bool top, LoneCount* lone_count) {
  const List list = arena.memory().list_of(context);
  for (; found > 0; --found) list.swap(found, found - 1);
  // No other count is above kLargestCount, so sorting leaves this entry first.
  list.set_count(0, list.count(0) + 4);
  unsigned size = context.size();
  unsigned spare = context.total() + 4 - halve_and_sort(list, size, top ? 0 : 1);
  for (; list.count(size - 1) == 0; --size) ++spare;

  if (size == 1) {
    const Address block = block_of(context);
    const unsigned size_class = kClassOfList[context.size()];
    context.make_binary(list.symbol(0), lone_count(list.count(0), spare), list.successor(0),
                        context.flags() & kAfterHigh);
    arena.release(block, size_class);
    return;
  }
  unsigned total = (spare + 1) / 2;
  for (unsigned i = 0; i < size; ++i) total += list.count(i);
  context.set_total(total);
  context.set_flags(context.flags() | kRescaled);
  if (size != context.size()) shrink(context, size);
}

void Tree::shrink(Context context, unsigned size) {
  const Memory memory = arena.memory();
  const List list = memory.list_of(context);
  const Address old_block = block_of(context);
  const unsigned old_class = kClassOfList[context.size()];
  const unsigned new_class = kClassOfList[size];
  unsigned flags = context.flags() & ~kHasHigh;
  for (unsigned i = 0; i < size; ++i) flags |= high_flag(list.symbol(i), kHasHigh);
  context.set_flags(flags);
  context.set_size(size);
  if (new_class == old_class) return;

  const Address block = arena.top_of(new_class) != 0 ? arena.obtain_block(new_class) : old_block;
  context.set_middle(middle_of(block, new_class));
  list.move_to(memory.list_of(context), size);
  if (block == old_block) {
    const std::uint32_t kept = Arena::bytes_of(new_class);
    arena.scatter(block + kept, Arena::bytes_of(old_class) - kept);
  } else {
    arena.release(old_block, old_class);
  }
}

}  // namespace pmzip::optimized::ppmii
