#include "optimized/ppmdh/model.hpp"

namespace pmzip::optimized::ppmdh {
namespace {

constexpr Estimates kFirstEstimates = initial_estimates();

}  // namespace

Model::Model(const settings::Ppmdh& settings, std::uint64_t text_size)
    : Tree(settings.order, ppmii::Arena(fitted_memory(settings.memory, settings.order, text_size),
                                        Variant::kGluing, text_size)) {
  restart();
}

std::uint64_t Model::footprint(const settings::Ppmdh& settings, std::uint64_t text_size) {
  return ppmii::Arena::footprint(fitted_memory(settings.memory, settings.order, text_size)) +
         sizeof(Model);
}

void Model::restart() {
  clear();
  estimates = kFirstEstimates;
}

}  // namespace pmzip::optimized::ppmdh
