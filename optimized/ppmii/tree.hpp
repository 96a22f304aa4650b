#pragma once

#include "optimized/ppmii/arena.hpp"

namespace pmzip::optimized::ppmii {

inline constexpr unsigned kLargestCount = 124;

// What changes with nearly every byte. A loop works on a copy of it.
struct Situation {
  Address context = 0;
  unsigned order = 0;
  unsigned last_hit = 0;
  // Signed in the spec; unsigned here so that it may wrap.
  std::uint32_t run = 0;
};

// The contexts of a model, which variants I and H keep alike, and the changes to them that are too
// rare to be worth inlining.
class Tree {
 public:
  // The count of a context's last entry, from its halved count and the escape count.
  using LoneCount = unsigned(unsigned count, unsigned escape);

  // An arena's size that gives the same bits as `memory` for any text of this size, and is as small
  // as is safe. `record_units` follow each top context.
  static std::uint32_t fitted_memory(std::uint32_t memory, int order, std::uint64_t text_size,
                                     unsigned record_units = 0);

  Address root() const { return arena.size() - kUnit; }
  bool is_context(Address successor) const { return successor >= arena.floor(); }

  // Halves the counts, and brings the entry at `found` to the front.
  void rescale(Context context, unsigned found, bool top, LoneCount* lone_count);

  // The loops announce what they write, which only an UndoableModel heeds: a context's own unit,
  // or that and its entries up to `last`. The history only grows, so its old length undoes it.
  static void note_change(Context) {}
  static void note_change(Context, List, unsigned /*last*/) {}

  const unsigned top_order;
  const std::uint32_t initial_run;
  Situation situation;
  Arena arena;

 protected:
  Tree(int order, Arena empty_arena);

  // Leaves only a new root.
  void clear();
  // Keeps the first `size` entries, at least two.
  void shrink(Context context, unsigned size);
};

inline Address block_of(Context context) {
  return context.middle() - middle_offset(kUnitsOfClass[kClassOfList[context.size()]]);
}

inline Address middle_of(Address block, unsigned size_class) {
  return block + middle_offset(kUnitsOfClass[size_class]);
}

}  // namespace pmzip::optimized::ppmii
