#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <type_traits>

#include "optimized/coders/ans_coder.hpp"
#include "optimized/phrase/lanes.hpp"
#include "optimized/phrase/model_table.hpp"
#include "optimized/support/prefetch.hpp"

// §4: the models, and which of them predict each symbol.
namespace pmzip::optimized::phrase {

// The models of one symbol. They are picked a step before they are used, to be in the cache by
// then.
template <std::size_t kNarrow>
struct Picks {
  Model* broad = nullptr;
  std::array<Model*, kNarrow> narrow{};
  std::array<std::uint32_t, kNarrow> checks{};
};

template <std::uint32_t kEffort, class Kernels>
class Models {
 public:
  using NibblePicks = Picks<kEffort - 1>;
  using MatchPicks = Picks<kEffort == 3 ? 1 : 0>;

  Models(const Sizes& sizes, ModelTable& table)
      : models_(table.data()),
        paces_(table.paces()),
        narrow_shift_(64 - sizes.narrow_bits),
        narrow_mask_((std::size_t{1} << sizes.narrow_bits) - 1) {}

  // §6
  NibblePicks for_high_nibble(const Lane& lane) const {
    return pick<NibblePicks>(ModelTable::kHighNibbles + literal_context(lane),
                             {key(0, lane.recent & 0xFFFF), key(1, lane.recent & 0xFFFFFF)});
  }

  // Those of the low nibble lie a few places after those of the high one.
  NibblePicks for_low_nibble(NibblePicks picks, const Lane& lane, std::uint32_t high) const {
    const std::uint32_t agrees = -static_cast<std::uint32_t>(lane.predicted >> 4 == high);
    const std::size_t step = 1 + high + (agrees & (16 + 16 * (lane.predicted & 15)));
    const auto context = static_cast<std::size_t>(picks.broad - models_) - ModelTable::kHighNibbles;
    picks.broad = models_ + ModelTable::kLowNibbles + context * kSymbols + high;
    Model* const narrow = models_ + ModelTable::kNarrow;
#pragma GCC unroll 2
    for (std::size_t i = 0; i < picks.narrow.size(); ++i) {
      picks.narrow[i] =
          narrow + ((static_cast<std::size_t>(picks.narrow[i] - narrow) + step) & narrow_mask_);
    }
    return picks;
  }

  // §7.2, while the lane still has the kind of its previous match.
  MatchPicks for_class(const Lane& lane, std::uint32_t leaves) const {
    const std::uint64_t fullness = std::min<std::uint64_t>(floor_log2(2 * leaves + 1), 15);
    const std::uint64_t context = fullness * kKinds + lane.kind;
    return pick<MatchPicks>(ModelTable::kClassModels + context,
                            {key(2, context * 256 + (lane.recent & 0xFF))});
  }

  // §8.2. `view` has the first of its bytes at the top.
  MatchPicks for_piece(std::uint32_t shape, std::uint64_t view) const {
    // The product gathers a bit from each of the last seven bytes: whether it is 64 or more.
    const std::uint64_t letters = (view | view << 1) & 0x0080808080808080;
    const std::uint64_t pattern = (letters * 0x0002040810204081) >> 56;
    return pick<MatchPicks>(ModelTable::kPieceModels + shape * ModelTable::kPatterns + pattern,
                            {key(3, (view >> 40) * 16 + shape)});
  }

  Picks<0> for_scale() const { return {models_ + ModelTable::kScaleModel}; }

  template <std::size_t kNarrow>
  void fetch(const Picks<kNarrow>& picks) const {
    prefetch(picks.broad);
#pragma GCC unroll 2
    for (std::size_t i = 0; i < kNarrow; ++i) prefetch(picks.narrow[i]);
  }

  // §4.2 and §4.3. An encoder gives the symbol, and a decoder is given it.
  template <class Coder, std::size_t kNarrow>
  std::uint32_t code(Coder& coder, const Picks<kNarrow>& picks, std::uint32_t symbol = 0) const {
    Model& broad = *picks.broad;
    const auto narrow = picks.narrow;
    const Model* parent = &broad;
#pragma GCC unroll 2
    for (std::size_t i = 0; i < kNarrow; ++i) {
      if (narrow[i]->check() != picks.checks[i]) [[unlikely]] {
        Kernels::inherit(*narrow[i], *parent, first_label(picks.checks[i]));
      }
      parent = narrow[i];
    }
    typename Kernels::Starts mix;
    Kernels::load(mix, broad);
#pragma GCC unroll 2
    for (std::size_t i = 0; i < kNarrow; ++i) Kernels::average(mix, *narrow[i]);
    Kernels::drop_label(mix);

    alignas(32) std::array<std::uint16_t, kSymbols + 1> starts;
    Kernels::store(starts.data(), mix);
    starts[kSymbols] = kTotal;
    const auto choice = [&]() -> ans_coder::Choice<std::uint64_t> {
      return {starts[symbol], std::uint64_t{starts[symbol + 1]} - starts[symbol], kPrecision};
    };
    if constexpr (std::is_same_v<Coder, ans_coder::Decoder>) {
      symbol = Kernels::symbol_at(mix, static_cast<std::uint32_t>(coder.slot(kPrecision)));
      coder.decode(choice());
    } else {
      coder.encode(choice());
    }

    Kernels::learn(broad, symbol, paces_[broad.countdown()]);
#pragma GCC unroll 2
    for (std::size_t i = 0; i < kNarrow; ++i) {
      Kernels::learn(*narrow[i], symbol, paces_[narrow[i]->countdown()]);
    }
    return symbol;
  }

 private:
  static constexpr std::uint64_t key(std::uint64_t tag, std::uint64_t context) {
    return context * 4 + tag;
  }

  static std::size_t literal_context(const Lane& lane) {
    static_assert(kNoPrediction == 256);
    return lane.predicted + (lane.recent & 0xFF) * (lane.predicted >> 8);
  }

  // The effort decides how many of the keys are used.
  template <class SomePicks>
  SomePicks pick(std::size_t broad, std::array<std::uint64_t, 2> keys) const {
    SomePicks picks{models_ + broad};
#pragma GCC unroll 2
    for (std::size_t i = 0; i < picks.narrow.size(); ++i) {
      const std::uint64_t hashed = hash(keys[i]);
      picks.narrow[i] = models_ + ModelTable::kNarrow + (hashed >> narrow_shift_);
      picks.checks[i] = static_cast<std::uint32_t>(hashed >> 32 & 0x7F) | 1;
    }
    return picks;
  }

  Model* models_;
  const Paces* paces_;
  std::uint32_t narrow_shift_;
  std::size_t narrow_mask_;
};

// §8.2: eight bytes of the match's source from `offset` on, with zeros for those that are not
// known.
inline std::uint64_t view_of(std::span<const std::uint8_t> text, const Match& match,
                             std::uint32_t offset) {
  const std::size_t start = std::size_t{match.source} + offset;
  if (offset + 8 <= match.known) [[likely]] {
    return load_big_endian(text.data() + start);
  }
  std::uint64_t view = 0;
  for (std::uint32_t i = 0; offset + i < match.known; ++i) {
    view |= std::uint64_t{text[start + i]} << (56 - 8 * i);
  }
  return view;
}

// §7.1: finds the dictionary that a lane's last bytes select.
class DictionaryHash {
 public:
  DictionaryHash(const settings::Phrase& settings, const Sizes& sizes)
      : mask_(UINT32_MAX >> (32 - 8 * settings.order)), shift_(64 - sizes.dictionary_bits) {}

  std::size_t operator()(std::uint32_t recent) const { return hash(recent & mask_) >> shift_; }

 private:
  std::uint32_t mask_;
  std::uint32_t shift_;
};

}  // namespace pmzip::optimized::phrase
