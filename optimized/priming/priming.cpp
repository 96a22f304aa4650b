#include "optimized/priming.hpp"

#include <algorithm>
#include <string>
#include <string_view>

#include "optimized/blend/tables.hpp"
#include "optimized/coders/buffers.hpp"
#include "optimized/ppmii/model.hpp"
#include "optimized/priming/models.hpp"

namespace pmzip::optimized {
namespace {

// §1, case 2.
bool ends_where_a_record_does(std::string_view sample) {
  constexpr std::size_t kOpening = 8;
  if (sample.size() <= kOpening) return false;
  const std::string seam = std::string(1, sample.back()).append(sample.substr(0, kOpening));
  return sample.find(seam) != std::string_view::npos;
}

// §1.
Bytes primer_of(ByteView sample) {
  const auto last_line = std::find(sample.rbegin(), sample.rend(), '\n').base();
  const bool stays =
      last_line == sample.end() ||
      std::any_of(last_line, sample.end(), [](std::uint8_t byte) { return byte < 9; }) ||
      ends_where_a_record_does({reinterpret_cast<const char*>(sample.data()), sample.size()});
  Bytes primer(sample.size());
  std::rotate_copy(sample.begin(), stays ? sample.begin() : last_line, sample.end(),
                   primer.begin());
  return primer;
}

bool is_blend(const Codec& codec) { return codec.name() == "blend"; }

}  // namespace

std::unique_ptr<const PrimedModel> prime(const Codec& codec, ByteView sample,
                                         std::uint64_t table_size, Checkpoints& checkpoints) {
  if (is_blend(codec)) {
    return priming::prime_blend(settings::Blend(codec), primer_of(sample), table_size, checkpoints);
  }
  return priming::prime_ppmii(settings::Ppmii(codec), primer_of(sample), checkpoints);
}

std::uint64_t primed_model_memory(const Codec& codec, std::uint64_t sample_size,
                                  std::uint64_t table_size) {
  return sample_size + (is_blend(codec)
                            ? blend::Tables::memory(settings::Blend(codec), table_size)
                            : ppmii::Model::footprint(settings::Ppmii(codec)) + kBufferMemory);
}

std::uint64_t primed_worker_memory(const Codec& codec, std::uint64_t sample_size,
                                   std::uint64_t table_size, std::uint64_t text_size) {
  if (is_blend(codec)) {
    return priming::blend_worker_memory(settings::Blend(codec), sample_size, table_size, text_size);
  }
  return priming::ppmii_worker_memory(settings::Ppmii(codec));
}

}  // namespace pmzip::optimized
