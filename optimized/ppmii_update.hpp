#pragma once

#include "ppmii_model.hpp"
#include "ppmii_search.hpp"

namespace pmzip::optimized::ppmii {

// Where a byte was found.
struct Finding {
  Context context;
  unsigned order;
  List list;
  unsigned index;
  unsigned symbol;
  // Set by a miss in a binary context.
  unsigned first_escape;
};

// Updates the model after a byte, and moves on to the next context.
template <class Search>
class Updater {
 public:
  explicit Updater(Model& model) : model_(model), memory_(model.arena.memory()) {}

  void update(Situation& now, const Finding& found) const {
    const Address successor = found.list.successor(found.index);
    memory_.prefetch(successor);
    if (found.order == model_.longest_order && is_context(successor)) {
      now.context = successor;
      return;
    }
    const Context start = memory_.context(now.context);
    Context untaught = start;
    if (!try_update(now, found, successor, untaught)) [[unlikely]] {
      model_.situation = now;
      model_.restore(start, untaught, found.context);
      now = model_.situation;
    }
  }

 private:
  struct Place {
    Address context;
    unsigned order;
  };

  bool is_context(Address successor) const { return successor >= model_.arena.floor(); }

  // Returns false if memory ran out.
  bool try_update(Situation& now, const Finding& found, Address successor,
                  Context& untaught) const {
    const unsigned longest = model_.longest_order;
    const unsigned count = found.list.count(found.index);
    const bool credited = count < 31 && found.order != 0;
    if (credited) credit(memory_.suffix_of(found.context), found.symbol);

    const bool side_link = found.order == longest && successor != 0;
    Arena& arena = model_.arena;
    if (!side_link) {
      *memory_.at(arena.history_size) = static_cast<std::uint8_t>(found.symbol);
      if (++arena.history_size >= arena.floor()) return false;
    }

    Place next{successor, std::min(found.order + 1, longest)};
    if (!is_context(successor)) {
      std::uint8_t* const link = found.list.link(found.index);
      if (successor != 0) [[likely]] {
        next.context = build(found.context, link, found.symbol, credited, side_link);
      } else {
        next = reseed(found.context, found.order, link, found.symbol, credited);
      }
      if (next.context == 0) return false;
    }

    Address link = arena.history_size;
    if (now.order == longest && next.order == longest) {
      link = next.context;
      arena.history_size -= side_link ? 0 : 1;
      // If this is not the start context, it has that successor already.
      found.list.set_successor(found.index, link);
    }
    for (; untaught != found.context; untaught = memory_.suffix_of(untaught)) {
      if (!teach(untaught, found, count, link)) return false;
    }
    now.context = next.context;
    now.order = next.order;
    return true;
  }

  void credit(Context context, unsigned symbol) const {
    if (context.is_binary()) {
      raise_only_count(context, 32);
      return;
    }
    const List list = memory_.list_of(context);
    const unsigned index = Search::index_of(list, symbol);
    const unsigned before = index - (index != 0 ? 1 : 0);
    const unsigned place = list.count(index) >= list.count(before) ? before : index;
    raise_count(context, list, index, 2);
    list.swap(index, place);
  }

  static void raise_only_count(Context context, unsigned limit) {
    const unsigned count = context.only_entry().count(0);
    context.only_entry().set_count(0, count + (count < limit ? 1 : 0));
  }

  static void raise_count(Context context, List list, unsigned index, unsigned amount) {
    const unsigned count = list.count(index);
    const unsigned gain = count < 115 ? amount : 0;
    list.set_count(index, count + gain);
    context.set_total(context.total() + gain);
  }

  // Makes the contexts that the text position at `link` stands for, in `context` and its suffixes.
  // Returns the longest, or 0 if memory ran out.
  Address build(Context context, std::uint8_t* link, unsigned symbol, bool credited,
                bool leave_out) const {
    const auto position = load<Address>(link);
    std::array<std::uint8_t*, kLongestOrder + 1> waiting;
    waiting[0] = link;
    unsigned collected = leave_out ? 0 : 1;
    Address base = model_.root();
    for (; context.suffix() != 0; credited = false) {
      context = memory_.suffix_of(context);
      if (context.is_binary()) {
        const bool reinforced = !credited && memory_.suffix_of(context).is_binary();
        raise_only_count(context, reinforced ? 24 : 0);
        link = context.only_entry().link(0);
      } else {
        const List list = memory_.list_of(context);
        const unsigned index = Search::index_of(list, symbol);
        raise_count(context, list, index, credited ? 0 : 1);
        link = list.link(index);
      }
      if (load<Address>(link) != position) {
        base = load<Address>(link);
        break;
      }
      waiting[collected++] = link;
    }
    if (collected == 0) return base;

    const unsigned following = *memory_.at(position);
    const unsigned count = inherited_count(memory_.context(base), following);
    do {
      const Address address = model_.arena.obtain_context();
      if (address == 0) return 0;
      const Context created = memory_.context(address);
      created.set_suffix(base);
      created.make_binary(following, count, position + 1, high_flag(symbol, kAfterHigh));
      store(waiting[--collected], address);
      base = address;
    } while (collected != 0);
    return base;
  }

  unsigned inherited_count(Context base, unsigned symbol) const {
    if (base.is_binary()) return base.only_entry().count(0);
    const List list = memory_.list_of(base);
    const unsigned own = list.count(Search::index_of(list, symbol)) - 1;
    const unsigned rest = base.total() - (base.size() - 1) - own;
    return 1 + (2 * own <= rest ? (5 * own > rest ? 1 : 0) : (own + 2 * rest - 3) / rest);
  }

  // Finds the next context when the found entry, whose successor is at `link`, has none.
  Place reseed(Context context, unsigned order, std::uint8_t* link, unsigned symbol,
               bool credited) const {
    for (; load<Address>(link) == 0; --order, credited = false) {
      store(link, model_.arena.history_size);
      if (order == 0) return {model_.root(), 0};
      context = memory_.suffix_of(context);
      const List list = memory_.entries_of(context);
      const unsigned index = Search::index_of(list, symbol);
      if (context.is_binary()) {
        raise_only_count(context, credited ? 0 : 32);
      } else {
        raise_count(context, list, index, credited ? 0 : 2);
      }
      link = list.link(index);
    }
    const auto successor = load<Address>(link);
    return {is_context(successor) ? successor : build(context, link, symbol, false, false),
            order + 1};
  }

  // Adds the byte to a context that lacked it. Returns false if memory ran out.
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
      total = context.total() + (3 * size <= found_size ? 1 : 0);
    }
    const unsigned weight = 2 * found_count * (total + 6);
    const unsigned against = found.context.total() - (found_size - 1) - found_count + total;
    const auto above = [&](unsigned bound) { return static_cast<unsigned>(weight > bound); };
    // Each threshold implies those before it, so one sum covers both of the spec's cases.
    const unsigned count = 1 + above(against) + above(4 * against - 1) + above(6 * against - 1) +
                           above(9 * against) + above(12 * against) + above(15 * against);
    memory_.list_of(context).set(size, found.symbol, count, link);
    context.set_total(total + std::max(count, 4U));
    context.set_size(size + 1);
    context.set_flags(context.flags() | high_flag(found.symbol, kHasHigh));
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
