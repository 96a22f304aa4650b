#include "optimized/ppmii/model.hpp"

// The restore method that keeps the well-established part of the model.
namespace pmzip::optimized::ppmii {
namespace {

constexpr unsigned kLongestBareOrder = 9;
constexpr Address kNearText = 16384;
constexpr std::uint32_t kRootBytes = (1 + kLargestBlock) * kUnit;

}  // namespace

// Returns false if the model should restart instead.
bool Model::cut_off(Context start, Context untaught, Context found) {
  const Memory memory = arena.memory();
  arena.history_size = 0;
  Context context = start;
  for (; context != untaught; context = memory.suffix_of(context)) unteach(context);
  for (; context != found; context = memory.suffix_of(context)) age(context);
  if (arena.used() < arena.size() / 2) return false;
  do {
    prune(root(), 0);
    arena.raise_floor();
  } while (arena.used() > arena.size() / 4 * 3 && arena.used() > kRootBytes);
  arena.lose_patience();
  situation.context = root();
  situation.order = 0;
  return true;
}

void Model::unteach(Context context) {
  if (context.size() > 2) {
    refit(context, context.size() - 1, false);
    return;
  }
  const Address block = block_of(context);
  collapse(context);
  arena.retire(block, 0);
}

void Model::age(Context context) {
  if (context.is_binary()) {
    context.only_entry().set_count(0, (context.only_entry().count(0) + 1) / 2);
    return;
  }
  context.set_total(context.total() + 4);
  if (context.total() > kLargestCount + 4 * context.size()) refit(context, context.size(), true);
}

void Model::collapse(Context context) {
  const List list = arena.memory().list_of(context);
  context.make_binary(list.symbol(0), (list.count(0) + 11) / 8, list.successor(0),
                      context.flags() & kAfterHigh);
}

void Model::refit(Context context, unsigned size, bool halve) {
  shrink(context, size);
  if (!halve && context.total() < 32768) {
    context.set_flags(context.flags() & ~kRescaled);
    return;
  }
  const List list = arena.memory().list_of(context);
  unsigned spare = context.total();
  unsigned sum = 0;
  for (unsigned i = 0; i < size; ++i) {
    spare -= list.count(i);
    list.set_count(i, (list.count(i) + 1) / 2);
    sum += list.count(i);
  }
  context.set_total(sum + (spare + 1) / 2);
}

void Model::follow(List list, unsigned index, unsigned order) {
  if (order == top_order || !prune(list.successor(index), order + 1)) {
    list.set_successor(index, 0);
  }
}

bool Model::prune_binary(Address address, unsigned order) {
  const List entry = arena.memory().context(address).only_entry();
  if (is_context(entry.successor(0))) {
    follow(entry, 0, order);
    if (entry.successor(0) != 0 || order <= kLongestBareOrder) return true;
  }
  arena.retire(address, 0);
  return false;
}

void Model::lift_list(Context context) {
  const Address block = block_of(context);
  const unsigned size_class = kClassOfList[context.size()];
  if (block > arena.floor() + kNearText || arena.top_of(size_class) < block) return;
  const List list = arena.memory().list_of(context);
  context.set_middle(middle_of(arena.obtain_block(size_class), size_class));
  list.move_to(arena.memory().list_of(context), context.size());
  arena.retire(block, size_class);
}

// Returns whether the context is kept.
bool Model::prune(Address address, unsigned order) {
  const Memory memory = arena.memory();
  const Context context = memory.context(address);
  if (context.is_binary()) return prune_binary(address, order);
  lift_list(context);
  const List list = memory.list_of(context);
  unsigned kept = context.size();
  if (order != top_order) {
    for (unsigned i = 0; i < kept; ++i) memory.prefetch(list.successor(i));
  }
  for (unsigned i = kept; i-- > 0;) {
    if (is_context(list.successor(i))) {
      follow(list, i, order);
    } else {
      list.set_successor(i, 0);
      list.swap(i, --kept);
    }
  }
  if (order == 0 || kept == context.size()) return true;
  if (kept >= 2) {
    refit(context, kept, context.total() > 16 * (kept - 1));
    return true;
  }
  const Address block = block_of(context);
  const unsigned size_class = kClassOfList[context.size()];
  if (kept == 1) collapse(context);
  arena.release(block, size_class);
  if (kept == 0) arena.retire(address, 0);
  return kept == 1;
}

}  // namespace pmzip::optimized::ppmii
