#pragma once

// spec/ppmii.md §2.3, §3.1 and §3.3: what is learnt across contexts. One context has seen too
// little to tell how likely an escape is, so contexts that look alike share an estimate in a table.
// The literature calls this secondary escape estimation, or SEE.

#include <array>
#include <cstdint>
#include <vector>

#include "reference/ppmii/context.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::ppmii {

// §2.3. Bands group numbers so that a table needs few rows: small numbers have a band each, and
// larger ones share ever wider bands. This gives the first number beyond a band.
constexpr int band_end(int band) { return band < 5 ? band + 1 : 5 + (band - 4) * (band - 3) / 2; }

inline int band_of(int value) {
  int band = 0;
  while (band_end(band) <= value) ++band;
  return band;
}

inline constexpr int kBinaryScale = 16384;

// Probabilities that a binary context has the byte, out of kBinaryScale.
using BinaryRow = std::array<int, 64>;
BinaryRow first_binary_row(int divisor);

// A running mean of the widths that escapes have earned, times 2^`shift`.
struct EscapeCell {
  int mean() const { return sum >> shift; }
  int withdraw(const Trace& trace);
  void after_escape(int scale, const Trace& trace);
  void after_symbol(const Trace& trace);
  bool operator==(const EscapeCell&) const = default;

  std::uint16_t sum = 0;
  int shift = 3;
  int countdown = 0;
  // How many symbols the cell has seen. It decides nothing but a rule that is reported.
  std::int64_t symbols = 0;
};

struct Tables {
  std::vector<BinaryRow> binary;
  std::vector<std::vector<EscapeCell>> escape;
};

struct Place {
  int row = 0;
  int column = 0;
};

class Estimators {
 public:
  // `first` is what the tables hold at the start, and must outlive this.
  Estimators(const Tables& first, int max_order, const Trace& trace);
  void restart();

  int& probability(const Context& binary, int row);
  void learn_from_symbol(int& probability) const;
  int learn_from_escape(int& probability) const;
  void after_first_choice(bool easy);

  EscapeCell& escape_cell(Place place);
  void reset_streak();

  // For the rules about the escape table's columns. `term` is the 1, 2, 4, 8 or 16 that a condition
  // adds to the column.
  bool would_show(Place place, int term) const;
  void report_ends_high(const Context& context, Place place, int term) const;

 private:
  void lower(int& probability) const;
  void report_column(const Context& binary, Place place) const;

  const Tables& first_;
  int max_order_;
  const Trace& trace_;
  Tables tables_;
  // Whether the last byte was well predicted.
  bool easy_ = false;
  // Counts easy bytes up from below 0, so that its sign tells whether there have been many.
  std::int32_t first_streak_;
  std::int32_t streak_;
  // The tables as the last restart found them. They decide nothing but the rules that are reported.
  Tables forgotten_;
};

}  // namespace pmzip::reference::ppmii
