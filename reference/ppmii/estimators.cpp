#include "reference/ppmii/estimators.hpp"

namespace pmzip::reference::ppmii {
namespace {

// §2.3
int band_end(int band) { return band < 5 ? band + 1 : 5 + (band - 4) * (band - 3) / 2; }

int band_of(int value) {
  int band = 0;
  while (band_end(band) <= value) ++band;
  return band;
}

// §3.1
int breadth_of(const Context& context) {
  if (context.size() <= 2) return context.size() - 1;
  return context.size() <= 11 ? 2 : 3;
}

}  // namespace

// §2.3
Estimators::Estimators(int max_order)
    : first_streak_(-std::min(max_order, 12) - 1), streak_(first_streak_) {
  constexpr std::array kSeeds{15581, 7999, 22975, 18675, 25761, 23228, 26162, 24657};
  for (int row = 0; row < std::ssize(binary_); ++row) {
    for (int column = 0; column < std::ssize(binary_[row]); ++column) {
      binary_[row][column] = kBinaryScale - kSeeds[column % 8] / (band_end(row) + 1);
    }
  }
  for (int row = 0; row < std::ssize(escape_); ++row) {
    escape_[row].fill({.sum = static_cast<std::uint16_t>(16 * band_end(row + 3) - 8)});
  }
}

// §3.1
int& Estimators::hit_probability(const Context& binary) {
  const Entry& entry = binary.entries.front();
  const int column = int{easy_} + 2 * breadth_of(*binary.suffix) + 8 * int{is_high(entry.symbol)} +
                     16 * int{binary.ends_high} + 32 * int{streak_ < 0};
  return binary_.at(band_of(entry.count - 1))[column];
}

// §3.1, §3.2
void Estimators::after_first_choice(bool easy) {
  easy_ = easy;
  if (easy) streak_ = static_cast<std::int32_t>(std::int64_t{streak_} + 1);
}

// §3.3
EscapeCell& Estimators::escape_cell(const Context& context, int excluded) {
  const int size = context.size();
  const bool any_high = std::ranges::any_of(context.entries, is_high, &Entry::symbol);
  const int column = int{context.total() > 11 * size} +
                     2 * int{2 * size < excluded + context.suffix->size()} +
                     4 * int{context.rescaled} + 8 * int{any_high} + 16 * int{context.ends_high};
  return escape_.at(band_of(size + 1) - 3)[column];
}

int EscapeCell::withdraw() {
  const int mean = sum >> shift;
  sum = static_cast<std::uint16_t>(sum - mean);
  return std::max(mean, 1);
}

void EscapeCell::after_escape(int scale) { sum = static_cast<std::uint16_t>(sum + scale); }

void EscapeCell::after_symbol() {
  if (shift == 7 || --countdown > 0) return;
  sum = static_cast<std::uint16_t>(2 * sum);
  countdown = 3 << shift;
  ++shift;
}

}  // namespace pmzip::reference::ppmii
