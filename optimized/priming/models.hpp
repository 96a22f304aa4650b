#pragma once

#include "common/settings/blend.hpp"
#include "common/settings/ppmii.hpp"
#include "optimized/priming.hpp"

// What optimized/priming.hpp asks for, for each codec that can be primed.
namespace pmzip::optimized::priming {

std::unique_ptr<const PrimedModel> prime_blend(const settings::Blend& settings, Bytes primer,
                                               std::uint64_t table_size, Checkpoints& checkpoints);
std::uint64_t blend_worker_memory(const settings::Blend& settings, std::uint64_t primer_size,
                                  std::uint64_t table_size, std::uint64_t text_size);

std::unique_ptr<const PrimedModel> prime_ppmii(const settings::Ppmii& settings, ByteView primer,
                                               Checkpoints& checkpoints);
std::uint64_t ppmii_worker_memory(const settings::Ppmii& settings);

}  // namespace pmzip::optimized::priming
