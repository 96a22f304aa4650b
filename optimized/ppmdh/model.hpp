#pragma once

#include "common/settings/ppmdh.hpp"
#include "optimized/ppmdh/estimates.hpp"
#include "optimized/ppmdh/variant.hpp"
#include "optimized/ppmii/tree.hpp"

namespace pmzip::optimized::ppmdh {

// Variant H's model, for the loops of optimized/ppmii/.
class Model : public ppmii::Tree {
 public:
  using Variant = ppmdh::Variant;

  // For a text of at most `text_size` bytes. A short one gets a small arena, and the same bits.
  Model(const settings::Ppmdh& settings, std::uint64_t text_size);
  // The arena, rounded up to whole huge pages if it is large, and 18 KiB of tables.
  static std::uint64_t footprint(const settings::Ppmdh& settings, std::uint64_t text_size);

  // Returns 0 if memory is full.
  ppmii::Address obtain_home(bool /*top*/) { return arena.obtain_context(); }

  // Makes room after a failed update. Nothing is kept, so where it failed does not matter.
  void restore(ppmii::Context, ppmii::Context, ppmii::Context) { restart(); }

  Estimates estimates;

 private:
  void restart();
};

}  // namespace pmzip::optimized::ppmdh
