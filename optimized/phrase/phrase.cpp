#include "common/settings/phrase.hpp"

#include <algorithm>
#include <array>
#include <type_traits>
#include <vector>

#include "optimized/algorithms.hpp"
#include "optimized/phrase/avx2.hpp"
#include "optimized/phrase/decoder.hpp"
#include "optimized/phrase/encoder.hpp"
#include "optimized/support/cpu.hpp"

namespace pmzip::optimized {
namespace phrase {

struct Avx2Kernels;

namespace {

constexpr std::size_t kSpareBytes =
    2 * ans_coder::Decoder::reach(kMostLanes * kMostChoicesOfPhrase);

// The most choices in a segment.
std::size_t notes_needed(const settings::Phrase& settings, std::uint64_t size) {
  return kMostChoicesOfPhrase * std::min<std::uint64_t>(settings.segment + settings.lanes, size);
}

// §5: what lasts from one window to the next, and the loop over rounds. `Side` is an encoder or a
// decoder.
template <class Side>
class Rounds {
 public:
  using Coder = typename Side::Coder;
  using Text = std::span<typename Side::Byte>;

  Rounds(const settings::Phrase& settings, std::size_t size)
      : settings_(settings),
        sizes_(settings, size),
        models_(settings, sizes_),
        dictionaries_(sizes_),
        frontiers_(Strips::frontiers_needed(sizes_)),
        lanes_(settings.lanes) {}

  void code(Text text, Coder coder, Checkpoints& checkpoints) {
    for (std::size_t start = 0; start < text.size(); start += sizes_.window) {
      const std::size_t size = std::min<std::size_t>(sizes_.window, text.size() - start);
      code_window(text.subspan(start, size), start, coder, checkpoints);
    }
    if (phrases_ != 0) coder.end_segment();
    if constexpr (kDecodes) coder.finish();
  }

 private:
  static constexpr bool kDecodes = std::is_same_v<Coder, ans_coder::Decoder>;

  void code_window(Text window, std::size_t start, Coder& coder, Checkpoints& checkpoints) {
    Strips strips(sizes_, window, frontiers_.data());
    Side side(settings_, sizes_, {sizes_, models_}, dictionaries_, strips, window);
    typename Side::Lanes busy;
    for (auto& lane : lanes_) {
      static_cast<Lane&>(lane) = {};
      busy.add_if(true, &lane);
    }
    dictionaries_.clear();
    while (true) {
      busy.keep_if([&](auto& lane) {
        if (!strips.prepare(lane)) return false;
        side.prepare(lane);
        return true;
      });
      if (busy.size() == 0) return;
      if constexpr (kDecodes) {
        coder.look_ahead();
        if (phrases_ == 0) coder.start_segment();
      }
      side.code_round(coder, busy);
      if constexpr (kDecodes) coder.require_no_overrun();
      checkpoints.pass(start + strips.unbroken());
      if (dictionaries_.leaves() >= settings_.leaves) dictionaries_.clear();
      phrases_ += busy.size();
      if (phrases_ >= settings_.segment) {
        coder.end_segment();
        phrases_ = 0;
      }
    }
  }

  settings::Phrase settings_;
  Sizes sizes_;
  ModelTable models_;
  typename Side::Dictionaries dictionaries_;
  std::vector<std::uint32_t> frontiers_;
  std::vector<typename Side::SideLane> lanes_;
  std::size_t phrases_ = 0;  // in this segment
};

template <template <std::uint32_t, class> class Side, class Byte, class Coder>
void code_rounds(const settings::Phrase& settings, std::span<Byte> text, Coder coder,
                 Checkpoints& checkpoints) {
  const auto at_effort = [&]<std::uint32_t kEffort> {
    with_best_kernels<PlainKernels, Avx2Kernels>([&]<class Kernels>(Kernels) {
      Rounds<Side<kEffort, Kernels>>(settings, text.size()).code(text, coder, checkpoints);
    });
  };
  switch (settings.effort) {
    case 1:
      return at_effort.template operator()<1>();
    case 2:
      return at_effort.template operator()<2>();
    default:
      return at_effort.template operator()<3>();
  }
}

}  // namespace
}  // namespace phrase

Bytes encode_phrase(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  Bytes stream;
  if (text.empty()) return stream;
  const settings::Phrase settings(codec);
  stream.reserve(text.size() + text.size() / 4);
  ZeroedArray<ans_coder::Noted> notes(phrase::notes_needed(settings, text.size()));
  phrase::code_rounds<phrase::Encoder>(settings, text, ans_coder::Encoder(stream, notes.data()),
                                       checkpoints);
  return stream;
}

void decode_phrase(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                   Checkpoints& checkpoints) {
  std::array<std::uint8_t, phrase::kSpareBytes> spare{};
  const ans_coder::Decoder coder(stream, spare);
  if (text.empty()) return coder.finish();
  phrase::code_rounds<phrase::Decoder>(settings::Phrase(codec), text, coder, checkpoints);
}

std::uint64_t phrase_memory(const Codec& codec, std::uint64_t size) {
  const settings::Phrase settings(codec);
  const phrase::Sizes sizes(settings, size);
  const std::uint64_t notes = sizeof(ans_coder::Noted) * phrase::notes_needed(settings, size);
  return phrase::ModelTable::memory(settings, sizes) +
         sizeof(std::uint32_t) * phrase::Strips::frontiers_needed(sizes) +
         sizeof(phrase::Encoder<3, phrase::PlainKernels>::SideLane) * settings.lanes +
         std::max(phrase::Tries::memory(sizes) + zeroed_footprint(notes),
                  phrase::Vertices::memory(sizes));
}

}  // namespace pmzip::optimized
