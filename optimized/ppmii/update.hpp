#pragma once

#include <algorithm>

#include "optimized/ppmii/build.hpp"

namespace pmzip::optimized::ppmii {

// Where a byte was found.
struct Finding : Entry {
  // Set by an escape from a binary context.
  unsigned first_escape;
};

// Learns a byte, and moves on to the next context (ppmii §4).
template <class Model, class Search>
class Updater {
  using Variant = typename Model::Variant;

 public:
  Updater(Model& model, Memory memory) : model_(model), memory_(memory) {}

  void update(Situation& now, const Finding& found) const {
    const Address successor = found.successor();
    if (found.order == model_.top_order && model_.is_context(successor)) {
      now.context = successor;
      return;
    }
    const Context start = memory_.context(now.context);
    Context untaught = start;
    if (!try_update(now, found, untaught)) [[unlikely]] {
      model_.situation = now;
      model_.restore(start, untaught, found.context);
      now = model_.situation;
    }
  }

 private:
  // Returns false if memory is full.
  bool try_update(Situation& now, const Finding& found, Context& untaught) const {
    const unsigned top = model_.top_order;
    const unsigned count = found.list.count(found.index);
    Place next{found.successor(), std::min(found.order + 1, top)};
    const bool credited = count < 31 && found.order != 0;
    if (credited) credit(memory_.suffix_of(found.context), found.symbol);

    const bool side_link = found.order == top && next.context != 0;
    Arena& arena = model_.arena;
    if (!side_link) {
      *memory_.at(arena.history_size) = static_cast<std::uint8_t>(found.symbol);
      if (++arena.history_size >= arena.floor()) return false;
    }

    if (!model_.is_context(next.context)) {
      const Builder<Model, Search> builder(model_, memory_);
      if (next.context != 0) [[likely]] {
        next.context = builder.build(found, credited);
      } else {
        next = builder.plant(found, credited);
      }
      if (next.context == 0) return false;
    }

    Address link = arena.history_size;
    if (now.order == top && next.order == top) {
      link = next.context;
      arena.history_size -= side_link ? 0 : 1;
      store(found.link(), link);
    }
    for (; untaught != found.context; untaught = memory_.suffix_of(untaught)) {
      if (!teach(untaught, found, count, link)) return false;
    }
    now.context = next.context;
    now.order = next.order;
    return true;
  }

  // The byte's successor here is the next context's suffix, or the base to build on.
  void credit(Context context, unsigned symbol) const {
    if (context.is_binary()) {
      memory_.prefetch_context(context.only_entry().successor(0));
      raise_only_count(context, 32);
      model_.note_change(context);
      return;
    }
    const List list = memory_.list_of(context);
    memory_.prefetch(context.middle(), -32);
    const unsigned index = Search::index_of(list, symbol);
    memory_.prefetch_context(list.successor(index));
    const unsigned before = index - (index != 0 ? 1 : 0);
    const unsigned place = list.count(index) >= list.count(before) ? before : index;
    raise_count(context, list, index, 2);
    list.swap(index, place);
    model_.note_change(context, list, index);
  }

  // Adds the byte to a context that lacked it. Returns false if memory is full.
  bool teach(Context context, const Finding& found, unsigned found_count, Address link) const {
    const unsigned size = context.size();
    const unsigned found_size = found.context.size();
    unsigned total = 0;
    if (size == 1) {
      const Address block = model_.arena.obtain_block(0);
      if (block == 0) return false;
      const List entry = context.only_entry();
      const unsigned count = entry.count(0) < 30 ? 2 * entry.count(0) : 120;
      List(memory_.at(middle_of(block, 0))).set(0, entry.symbol(0), count, entry.successor(0));
      context.set_middle(middle_of(block, 0));
      total = count + found.first_escape + (found_size > 3 ? 1 : 0);
    } else {
      if (kClassOfList[size + 1] != kClassOfList[size] && !grow(context, size)) return false;
      total = context.total() + Variant::escape_gain(size, context.total(), found_size);
    }
    const unsigned weight = 2 * found_count * (total + 6);
    const unsigned against = found.context.total() - (found_size - 1) - found_count + total;
    const auto reaches = [&](unsigned factor, unsigned excess = Variant::kThresholdExcess) {
      return static_cast<unsigned>(weight >= factor * against + excess);
    };
    const unsigned count =
        1 + reaches(1, 1) + reaches(4, 0) + reaches(6, 0) + reaches(9) + reaches(12) + reaches(15);
    memory_.list_of(context).set(size, found.symbol, count, link);
    context.set_total(total + std::max(count, Variant::kLeastTeaching));
    context.set_size(size + 1);
    context.set_flags(context.flags() | high_flag(found.symbol, kHasHigh));
    model_.note_change(context, memory_.list_of(context), size);
    return true;
  }

  // Moves a list that fills its block to one of the next class.
  bool grow(Context context, unsigned size) const {
    const unsigned size_class = kClassOfList[size];
    const Address block = model_.arena.obtain_block(size_class + 1);
    if (block == 0) return false;
    const Address old_block = context.middle() - 4 * size;
    const Address middle = middle_of(block, size_class + 1);
    const std::uint8_t* from = memory_.at(old_block);
    std::uint8_t* to = memory_.at(middle - 4 * size);
    for (unsigned unit = 0; unit < size / 2; ++unit) {
      std::memcpy(to + kUnit * unit, from + kUnit * unit, kUnit);
    }
    context.set_middle(middle);
    model_.arena.release(old_block, size_class);
    return true;
  }

  Model& model_;
  Memory memory_;
};

}  // namespace pmzip::optimized::ppmii
