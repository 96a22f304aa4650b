#pragma once

#include "common/settings/ppmii.hpp"
#include "optimized/ppmii/arena.hpp"
#include "optimized/ppmii/estimates.hpp"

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

// The model's data, and the changes to it that are too rare to be worth inlining.
class Model {
 public:
  // With `record_units`, each top context is followed by that many units, which start as zeros.
  Model(const settings::Ppmii& settings, std::uint64_t expected_text, unsigned record_units = 0);
  // Settings that give the same bits for any text of this size, in as little memory as is safe.
  static settings::Ppmii fitted(settings::Ppmii settings, std::uint64_t text_size);
  // The setting, rounded up to whole huge pages if it is large, and under 7 KiB of tables.
  static std::uint64_t footprint(const settings::Ppmii& settings);

  Address root() const { return arena.size() - kUnit; }
  bool is_context(Address successor) const { return successor >= arena.floor(); }

  // Returns 0 if memory is full.
  Address obtain_home(bool top) {
    if (record_units_ == 0 || !top) return arena.obtain_context();
    const Address home = arena.obtain_block(kClassOfList[2 * (1 + record_units_)]);
    for (unsigned unit = 1; unit <= record_units_ && home != 0; ++unit) {
      std::memset(arena.memory().at(home + unit * kUnit), 0, kUnit);
    }
    return home;
  }

  // Halves the counts, and brings the entry at `found` to the front.
  void rescale(Context context, unsigned found, bool top);

  // Makes room after a failed update, and changes `situation` to suit. Of the contexts from `start`
  // up to `found`, those before `untaught` have received the byte.
  void restore(Context start, Context untaught, Context found);
  void restart();

  const unsigned top_order;
  const std::uint32_t initial_run;
  Situation situation;
  Arena arena;
  Estimates estimates;

 private:
  void shrink(Context context, unsigned size);

  // These are in cutoff.cpp.
  bool cut_off(Context start, Context untaught, Context found);
  void unteach(Context context);
  void age(Context context);
  void refit(Context context, unsigned size, bool halve);
  void collapse(Context context);
  bool prune(Address address, unsigned order);
  bool prune_binary(Address address, unsigned order);
  void follow(List list, unsigned index, unsigned order);
  void lift_list(Context context);

  bool cuts_off_;
  unsigned record_units_;
};

inline Address block_of(Context context) {
  return context.middle() - middle_offset(kUnitsOfClass[kClassOfList[context.size()]]);
}

inline Address middle_of(Address block, unsigned size_class) {
  return block + middle_offset(kUnitsOfClass[size_class]);
}

}  // namespace pmzip::optimized::ppmii
