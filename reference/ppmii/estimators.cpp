#include "reference/ppmii/estimators.hpp"

#include "reference/ppmii/rules.hpp"

namespace pmzip::reference::ppmii {
namespace {

// §3.1. The more symbols the suffix has, the less a binary context's one symbol is to be trusted.
int breadth_of(const Context& context) {
  if (context.size() <= 2) return context.size() - 1;
  return context.size() <= 11 ? 2 : 3;
}

// A test of one bit, or of a byte with a sign, would miss that these are high.
bool is_high_without_bit(int symbol) { return symbol >= 128 && symbol < 192; }

}  // namespace

// §2.3. Before anything is learnt, the chance of an escape is a seed divided by a number that grows
// with the context's count. The seed goes by easy and the breadth, the column's lowest three bits.
BinaryRow first_binary_row(int divisor) {
  constexpr std::array kSeeds{15581, 7999, 22975, 18675, 25761, 23228, 26162, 24657};
  BinaryRow row{};
  for (std::size_t column = 0; column < row.size(); ++column) {
    row[column] = kBinaryScale - kSeeds[column % 8] / divisor;
  }
  return row;
}

// §2.2. The streak turns non-negative after M + 1 easy bytes, or 13 at most.
Estimators::Estimators(const Tables& first, int max_order, const Trace& trace)
    : first_(first),
      max_order_(max_order),
      trace_(trace),
      tables_(first),
      first_streak_(-std::min(max_order, 12) - 1),
      streak_(first_streak_) {}

// §6. A restart forgets both tables too, although they take none of the arena.
void Estimators::restart() {
  trace_.apply_if(streak_ >= 0, kLearningRules["ppmii.restart_ends_streak"]);
  std::swap(forgotten_, tables_);
  tables_ = first_;
  easy_ = false;
  streak_ = first_streak_;
}

// §3.1. The row stands for the context's count, and the column for five other hints at how
// reliable its symbol is.
int& Estimators::probability(const Context& binary, int row) {
  const int column = int{easy_} + 2 * breadth_of(*binary.suffix) +
                     8 * int{is_high(binary.entries.front().symbol)} +
                     16 * int{binary.ends_high()} + 32 * int{streak_ < 0};
  if (trace_.reports_rules()) report_column(binary, {row, column});
  return tables_.binary.at(row)[column];
}

// §3.1. After each choice a probability moves about 1/128 of the way to what happened. It first
// falls towards 0, whatever the outcome.
void Estimators::lower(int& probability) const {
  apply_near(trace_, (probability + 32 + 1) % 128, 1,
             around(kCodingRules, "ppmii.probability_step"));
  probability -= (probability + 32) / 128;
}

void Estimators::learn_from_symbol(int& probability) const {
  trace_.apply_if(probability + 32 >= kBinaryScale, kCodingRules["ppmii.probability_highest"]);
  lower(probability);
  probability += 128;
}

// §3.1. Gives the first escape count. The context is about to get a second entry, and the less its
// one symbol was trusted, the more weight its escape starts with.
int Estimators::learn_from_escape(int& probability) const {
  constexpr std::array kFirstEscapes{25, 14, 9, 7, 5, 5, 4, 4, 4, 3, 3, 3, 2, 2, 2, 2};
  trace_.apply_if(probability + 32 < 128, kCodingRules["ppmii.probability_lowest"]);
  lower(probability);
  trace_.apply(kFirstEscapeRules.rules.at(probability / 1024));
  return kFirstEscapes.at(probability / 1024);
}

// §3.1, §3.2. The streak wraps, as the original's does, after 2^31 easy bytes.
void Estimators::after_first_choice(bool easy) {
  easy_ = easy;
  if (easy) streak_ = static_cast<std::int32_t>(std::int64_t{streak_} + 1);
}

// §3.3. Only a symbol that is found after an escape ends a streak.
void Estimators::reset_streak() {
  trace_.apply_if(streak_ >= 0, kCodingRules["ppmii.streak_reset"]);
  streak_ = first_streak_;
}

EscapeCell& Estimators::escape_cell(Place place) {
  const auto [row, column] = place;
  EscapeCell& cell = tables_.escape.at(row).at(column);
  if (!forgotten_.escape.empty() && cell == first_.escape[row][column]) {
    trace_.apply_if(forgotten_.escape[row][column].mean() != cell.mean(),
                    kLearningRules["ppmii.cell_forgotten"]);
  }
  return cell;
}

// §3.3. Gives the escape's width. Each use takes the mean out of the sum and only an escape puts
// something back, so the mean tends to the scale times the share of escapes.
int EscapeCell::withdraw(const Trace& trace) {
  const int taken = mean();
  trace.apply_if(taken == 0, kCodingRules["ppmii.cell_empty"]);
  trace.apply_if(sum >= 32768, kCodingRules["ppmii.cell_large"]);
  sum = static_cast<std::uint16_t>(sum - taken);
  return std::max(taken, 1);
}

// §3.3. The sum has 16 bits in the original, so its overflow is part of the format.
void EscapeCell::after_escape(int scale, const Trace& trace) {
  trace.apply_if(sum + scale > UINT16_MAX, kCodingRules["ppmii.cell_wraps"]);
  sum = static_cast<std::uint16_t>(sum + scale);
}

// §3.3. A young cell learns fast. Each time its countdown ends, it averages over twice as many
// uses, up to 128; doubling the sum keeps the mean as it is.
void EscapeCell::after_symbol(const Trace& trace) {
  trace.apply_if(++symbols == 500, kCodingRules["ppmii.cell_stays"]);
  if (shift == 7 || --countdown > 0) return;
  trace.apply(shift < 6 ? kCodingRules["ppmii.cell_slows"] : kCodingRules["ppmii.cell_slowest"]);
  trace.apply_if(2 * sum > UINT16_MAX, kCodingRules["ppmii.cell_wraps_doubled"]);
  sum = static_cast<std::uint16_t>(2 * sum);
  countdown = 3 << shift;
  ++shift;
}

// The rest of this file only reports rules.

// Whether a mistake in this term would change the escape's width: it would lead to a cell that has
// learnt something else.
bool Estimators::would_show(Place place, int term) const {
  if (!trace_.reports_rules()) return false;
  const std::vector<EscapeCell>& row = tables_.escape[place.row];
  const int other = place.column ^ term;
  return row[other] != first_.escape[place.row][other] &&
         row[other].mean() != row[place.column].mean();
}

void Estimators::report_ends_high(const Context& context, Place place, int term) const {
  if (!would_show(place, term)) return;
  apply_near(trace_, context.newest_byte, 64, around(kCodingRules, "ppmii.cell_ends_high"));
  trace_.apply_if(is_high_without_bit(context.newest_byte),
                  kCodingRules["ppmii.cell_ends_high_bit"]);
}

void Estimators::report_column(const Context& binary, Place place) const {
  const BinaryRow& row = tables_.binary.at(place.row);
  const BinaryRow& first = first_.binary[place.row];
  const int column = place.column;
  const auto shows = [&](int term) {
    return row[column ^ term] != first[column ^ term] && row[column ^ term] != row[column];
  };

  if (place.row == 0) trace_.apply(kSeedRules.rules[column % 8]);
  trace_.apply_if(binary.suffix->size() == 2, kCodingRules["ppmii.breadth_2"]);
  trace_.apply_if(binary.suffix->size() == 3, kCodingRules["ppmii.breadth_3"]);
  apply_near(trace_, binary.suffix->size(), 11, around(kCodingRules, "ppmii.breadth"));
  if (shows(8)) {
    const int symbol = binary.entries.front().symbol;
    apply_near(trace_, symbol, 64, around(kCodingRules, "ppmii.binary_high"));
    trace_.apply_if(is_high_without_bit(symbol), kCodingRules["ppmii.binary_high_bit"]);
  }
  if (shows(16)) {
    apply_near(trace_, binary.newest_byte, 64, around(kCodingRules, "ppmii.binary_ends_high"));
    trace_.apply_if(is_high_without_bit(binary.newest_byte),
                    kCodingRules["ppmii.binary_ends_high_bit"]);
  }
  if (shows(32)) {
    apply_near(trace_, streak_, 0, around(kCodingRules, "ppmii.streak"));
    trace_.apply_if(streak_ == 0, max_order_ > 12 ? kCodingRules["ppmii.streak_capped"]
                                                  : kCodingRules["ppmii.streak_by_order"]);
  }
  trace_.apply_if(streak_ == 32768, kCodingRules["ppmii.streak_wide"]);
  if (!forgotten_.binary.empty() && row[column] == first[column]) {
    trace_.apply_if(forgotten_.binary[place.row][column] != row[column],
                    kLearningRules["ppmii.probability_forgotten"]);
  }
}

}  // namespace pmzip::reference::ppmii
