#include "optimized/ppmii/model.hpp"

namespace pmzip::optimized::ppmii {
namespace {

constexpr Estimates kInitialEstimates = initial_estimates();

}  // namespace

Model::Model(const settings::Ppmii& settings, std::uint64_t expected_text, unsigned record_units)
    : Tree(settings.order, Arena(settings.memory / 4 * 4, Variant::kGluing, expected_text)),
      cuts_off_(settings.cut_off),
      record_units_(record_units) {
  restart();
}

settings::Ppmii Model::fitted(settings::Ppmii settings, std::uint64_t text_size,
                              unsigned record_units) {
  settings.memory = fitted_memory(settings.memory, settings.order, text_size, record_units);
  return settings;
}

std::uint64_t Model::footprint(const settings::Ppmii& settings) {
  return Arena::footprint(settings.memory) + sizeof(Model);
}

void Model::restart() {
  clear();
  estimates = kInitialEstimates;
}

void Model::restore(Context start, Context untaught, Context found) {
  ++times_full_;
  if (!cuts_off_ || !cut_off(start, untaught, found)) restart();
}

}  // namespace pmzip::optimized::ppmii
