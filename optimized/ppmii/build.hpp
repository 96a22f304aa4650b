#pragma once

#include "optimized/ppmii/tree.hpp"

namespace pmzip::optimized::ppmii {

// A context, as the spec's "next" one.
struct Place {
  Address context;
  unsigned order;
};

// An entry of a context.
struct Entry {
  Context context;
  unsigned order;
  List list;
  unsigned index;
  unsigned symbol;

  Address successor() const { return list.successor(index); }
  std::uint8_t* link() const { return list.link(index); }
};

inline void raise_only_count(Context context, unsigned limit) {
  const unsigned count = context.only_entry().count(0);
  context.only_entry().set_count(0, count + (count < limit ? 1 : 0));
}

inline void raise_count(Context context, List list, unsigned index, unsigned amount) {
  const unsigned count = list.count(index);
  const unsigned gain = count < 115 ? amount : 0;
  list.set_count(index, count + gain);
  context.set_total(context.total() + gain);
}

// Finds the next context for an entry whose successor is not one yet (ppmii §5). The context is 0
// if memory is full. `credited` says whether the suffix has had its count raised for this byte.
template <class Model, class Search>
class Builder {
  using Variant = typename Model::Variant;

 public:
  Builder(Model& model, Memory memory) : model_(model), memory_(memory) {}

  // For a bookmark. The result is the entry's successor afterwards.
  Address build(const Entry& entry, bool credited) const {
    const bool top = entry.order == model_.top_order;
    const Address bookmark = entry.successor();
    memory_.prefetch(bookmark);
    Waiting waiting;
    waiting.links[0] = entry.link();
    waiting.size = top ? 0 : 1;
    Address context = find_base(entry, bookmark, credited, waiting);
    if (waiting.size != 0) {
      context =
          create(context, waiting, bookmark, entry.symbol, entry.order + 1 >= model_.top_order);
      if (context == 0) return 0;
    }
    store(entry.link(), context);
    return context;
  }

  // For no successor.
  Place plant(Entry entry, bool credited) const {
    for (; entry.successor() == 0; credited = false) {
      store(entry.link(), model_.arena.history_size);
      if (entry.order-- == 0) return {model_.root(), 0};
      entry.context = memory_.suffix_of(entry.context);
      entry.list = memory_.entries_of(entry.context);
      entry.index = Search::index_of(entry.list, entry.symbol);
      model_.note_change(entry.context, entry.list, entry.index);
      if (entry.context.is_binary()) {
        raise_only_count(entry.context, credited ? 0 : 32);
      } else {
        raise_count(entry.context, entry.list, entry.index, credited ? 0 : 2);
      }
    }
    const Address successor = entry.successor();
    return {model_.is_context(successor) ? successor : build(entry, false), entry.order + 1};
  }

 private:
  // The successors that hold the same bookmark, longest context first.
  struct Waiting {
    std::array<std::uint8_t*, Variant::kLongestOrder + 1> links;
    unsigned size;
  };

  Address find_base(const Entry& entry, Address bookmark, bool credited, Waiting& waiting) const {
    for (Context context = entry.context; context.suffix() != 0; credited = false) {
      context = memory_.suffix_of(context);
      memory_.prefetch(context.suffix());
      std::uint8_t* link = context.only_entry().link(0);
      if (context.is_binary()) {
        model_.note_change(context);
        if constexpr (Variant::kBuildingRaisesCounts) {
          const bool raised = !credited && memory_.suffix_of(context).is_binary();
          raise_only_count(context, raised ? 24 : 0);
        }
      } else {
        const List list = memory_.list_of(context);
        memory_.prefetch(context.middle(), -32);
        const unsigned index = Search::index_of(list, entry.symbol);
        if (Variant::kBuildingRaisesCounts) raise_count(context, list, index, credited ? 0 : 1);
        link = list.link(index);
        model_.note_change(context, list, index);
      }
      if (load<Address>(link) != bookmark) return load<Address>(link);
      waiting.links[waiting.size++] = link;
    }
    return model_.root();
  }

  Address create(Address base, const Waiting& waiting, Address bookmark, unsigned symbol,
                 bool reaches_top) const {
    const unsigned following = *memory_.at(bookmark);
    const unsigned count = inherited_count(memory_.context(base), following);
    for (unsigned left = waiting.size; left-- > 0;) {
      const Address home = model_.obtain_home(reaches_top && left == 0);
      if (home == 0) return 0;
      const Context created = memory_.context(home);
      created.set_suffix(base);
      created.make_binary(following, count, bookmark + 1, high_flag(symbol, kAfterHigh));
      model_.note_change(created);
      store(waiting.links[left], home);
      base = home;
    }
    return base;
  }

  // If the next byte is this symbol, its successor in the base is the next base; if it is not, an
  // escape may reach the base's suffix.
  unsigned inherited_count(Context base, unsigned symbol) const {
    memory_.prefetch(base.suffix());
    if (base.is_binary()) {
      memory_.prefetch_context(base.only_entry().successor(0));
      return base.only_entry().count(0);
    }
    const List list = memory_.list_of(base);
    memory_.prefetch(base.middle(), -32);
    const unsigned index = Search::index_of(list, symbol);
    memory_.prefetch_context(list.successor(index));
    const unsigned own = list.count(index) - 1;
    const unsigned rest = Variant::rest_of(base.total(), base.size(), own);
    return 2 * own <= rest ? (5 * own > rest ? 2 : 1) : Variant::likely_count(own, rest);
  }

  Model& model_;
  Memory memory_;
};

}  // namespace pmzip::optimized::ppmii
