#include "optimized/ppmii/model.hpp"

namespace pmzip::optimized::ppmii {
namespace {

constexpr Estimates kInitialEstimates = initial_estimates();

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

Model::Model(const settings::Ppmii& settings, std::uint64_t expected_text, unsigned record_units)
    : top_order(static_cast<unsigned>(settings.order)),
      initial_run(~std::min(top_order, 12U)),
      arena(settings.memory, expected_text),
      cuts_off_(settings.cut_off),
      record_units_(record_units) {
  restart();
}

// Addresses have no effect until the gap runs out, and this much it cannot.
settings::Ppmii Model::fitted(settings::Ppmii settings, std::uint64_t text_size) {
  // At each order a byte adds at most a context and an entry, and all the blocks that a list has
  // grown through come to under 9 units an entry. Only a top context has a record, of under 24
  // units, or a list that shrinks, and so may ask for any block again.
  const std::uint64_t units_per_byte = 10 * settings.order + 24 + kLargestBlock;
  // One eighth of the arena is for the history.
  const std::uint64_t enough =
      2 * kKiB + (std::min(text_size, kGiB) * units_per_byte / 7 + 1) * 8 * kUnit;
  settings.memory = static_cast<std::uint32_t>(std::min<std::uint64_t>(settings.memory, enough));
  return settings;
}

std::uint64_t Model::footprint(const settings::Ppmii& settings) {
  return Arena::footprint(settings.memory) + sizeof(Model);
}

void Model::restart() {
  arena.clear();
  estimates = kInitialEstimates;
  situation = {.context = arena.obtain_context(), .run = initial_run};
  const Context context = arena.memory().context(root());
  const unsigned size_class = kClassOfList[kAlphabet];
  context.set_suffix(0);
  context.set_middle(middle_of(arena.obtain_block(size_class), size_class));
  context.set_total(kAlphabet + 1);
  context.set_size(kAlphabet);
  context.set_flags(kHasHigh);
  const List list = arena.memory().list_of(context);
  for (unsigned symbol = 0; symbol < kAlphabet; ++symbol) list.set(symbol, symbol, 1, 0);
}

void Model::restore(Context start, Context untaught, Context found) {
  if (!cuts_off_ || !cut_off(start, untaught, found)) restart();
}

void Model::rescale(Context context, unsigned found, bool top) {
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
    context.make_binary(list.symbol(0), std::min(41U, (2 * list.count(0) + spare - 1) / spare),
                        list.successor(0), context.flags() & kAfterHigh);
    arena.release(block, size_class);
    return;
  }
  unsigned total = (spare + 1) / 2;
  for (unsigned i = 0; i < size; ++i) total += list.count(i);
  context.set_total(total);
  context.set_flags(context.flags() | kRescaled);
  if (size != context.size()) shrink(context, size);
}

// Keeps the first `size` entries, at least two.
void Model::shrink(Context context, unsigned size) {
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
