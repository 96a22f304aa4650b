#include "fuzz/kit/damage.hpp"

#include <algorithm>

namespace pmzip::fuzz {

Damage::Damage(Input& input) {
  flip_count_ = input.number(1) % (flips_.size() + 1);
  for (Flip& flip : flips_) flip = {input.number(2), static_cast<std::uint8_t>(input.number(1))};
  length_change_ = input.number(1);
}

void Damage::append_to(Bytes& input) const {
  put_number(input, flip_count_, 1);
  for (const Flip& flip : flips_) put_number(input, flip.place << 8 | flip.bits, 3);
  put_number(input, length_change_, 1);
}

Bytes Damage::done_to(Bytes stream) const {
  for (std::size_t index = 0; index < flip_count_ && !stream.empty(); ++index) {
    stream[stream.size() - 1 - flips_[index].place % stream.size()] ^= flips_[index].bits;
  }
  if (length_change_ >= kFirstPadding) {
    stream.resize(stream.size() + 1 + length_change_ - kFirstPadding);
  } else if (length_change_ >= kFirstCut) {
    stream.resize(stream.size() -
                  std::min<std::size_t>(stream.size(), 1 + length_change_ - kFirstCut));
  }
  return stream;
}

void Damage::mutate(conformance::Random& random) {
  const std::uint64_t change = random.below(8);
  if (change == 0) {
    length_change_ = kFirstCut + random.low(kFirstPadding - kFirstCut);
  } else if (change == 1) {
    length_change_ = kFirstPadding + random.low(256 - kFirstPadding);
  } else {
    if (change == 2) length_change_ = 0;
    flip_count_ = 1 + random.low(flips_.size());
    const std::uint64_t bits = change == 3 ? random.between(1, 255) : 1U << random.below(8);
    const std::uint64_t farthest = std::uint64_t{2} << random.below(16);
    flips_[flip_count_ - 1] = {random.below(farthest), static_cast<std::uint8_t>(bits)};
  }
}

}  // namespace pmzip::fuzz
