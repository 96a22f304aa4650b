#include "optimized/phrase/model_table.hpp"

#include <algorithm>

namespace pmzip::optimized::phrase {
namespace {

constexpr std::size_t kCountdowns = 256;

std::size_t models_needed(const settings::Phrase& settings, const Sizes& sizes) {
  return ModelTable::kNarrow + (settings.effort == 1 ? 0 : std::size_t{1} << sizes.narrow_bits);
}

}  // namespace

std::uint64_t ModelTable::memory(const settings::Phrase& settings, const Sizes& sizes) {
  return zeroed_footprint(sizeof(Model) * models_needed(settings, sizes)) +
         sizeof(Paces) * kCountdowns;
}

ModelTable::ModelTable(const settings::Phrase& settings, const Sizes& sizes)
    : models_(models_needed(settings, sizes)), paces_(kCountdowns) {
  Model even{};
  for (std::uint32_t i = 0; i < kSymbols; ++i) {
    even.starts[i] = static_cast<std::uint16_t>(i * kTotal / kSymbols);
  }
  even.starts[0] = first_label(1);
  std::fill_n(models_.data(), kNarrow, even);

  for (std::uint32_t uses = 0; uses <= settings.patience; ++uses) {
    Paces& paces = paces_[0xFF - uses];
    paces.of_start.fill(static_cast<std::int16_t>(65536 / (uses + 3)));
    // A label is above its target of 0, so the least pace takes 1 from it, which counts the use.
    paces.of_start[0] = uses < settings.patience ? 1 : 0;
  }
}

}  // namespace pmzip::optimized::phrase
