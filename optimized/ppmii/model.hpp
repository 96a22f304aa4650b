#pragma once

#include "common/settings/ppmii.hpp"
#include "optimized/ppmii/estimates.hpp"
#include "optimized/ppmii/tree.hpp"
#include "optimized/ppmii/variant.hpp"

namespace pmzip::optimized::ppmii {

// Variant I's model.
class Model : public Tree {
 public:
  using Variant = ppmii::Variant;

  // With `record_units`, each top context is followed by that many units, which start as zeros.
  Model(const settings::Ppmii& settings, std::uint64_t expected_text, unsigned record_units = 0);
  // Settings that give the same bits for any text of this size, in as little memory as is safe.
  static settings::Ppmii fitted(settings::Ppmii settings, std::uint64_t text_size,
                                unsigned record_units = 0);
  // The setting, rounded up to whole huge pages if it is large, and under 7 KiB of tables.
  static std::uint64_t footprint(const settings::Ppmii& settings);

  // Returns 0 if memory is full.
  Address obtain_home(bool top) {
    if (record_units_ == 0 || !top) return arena.obtain_context();
    const Address home = arena.obtain_block(kClassOfList[2 * (1 + record_units_)]);
    for (unsigned unit = 1; unit <= record_units_ && home != 0; ++unit) {
      std::memset(arena.memory().at(home + unit * kUnit), 0, kUnit);
    }
    return home;
  }

  // Makes room after a failed update, and changes `situation` to suit. Of the contexts from `start`
  // up to `found`, those before `untaught` have received the byte.
  void restore(Context start, Context untaught, Context found);
  void restart();

  std::uint64_t times_full() const { return times_full_; }

  Estimates estimates;

 private:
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
  std::uint64_t times_full_ = 0;
};

}  // namespace pmzip::optimized::ppmii
