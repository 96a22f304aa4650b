#pragma once

// spec/blend.md §7: the chance that a candidate is right. Each context and each hint picks a cell,
// which holds what it has learnt of such cases, and learnt weights combine the cells' values.

#include <array>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "pmzip/bytes.hpp"
#include "reference/blend/basics.hpp"
#include "reference/blend/contexts.hpp"
#include "reference/blend/match.hpp"
#include "reference/coders/binary_coder.hpp"

namespace pmzip::reference::blend {

// All that a vote looks at.
struct Situation {
  std::uint8_t candidate;
  const Refusals& refusals;
  const std::vector<Context>& contexts;
  const Match& match;
  ByteView text;
  const History& history;
  int streak;
};

// §7.1: a logarithm of the odds of yes, and a rate of learning that falls as the cell is used.
struct Cell {
  std::int16_t value;
  std::int16_t rate;
};

// §7.4: a number for each voter, contexts first. Beyond the last voter, inputs are 0.
constexpr std::size_t kMostVoters = 16;
using Row = std::array<std::int16_t, kMostVoters>;

class Vote {
 public:
  Vote(std::uint32_t effort, std::size_t context_count, int table_bits, const Trace& trace);

  // §7.2 to §7.5: gives the chance of yes.
  Chance hold(const Situation& now);
  // §7.6: learns from the answer to the last vote.
  void learn(bool yes, std::size_t position);

  // §7.5: what a voter said in the last vote.
  int input(std::size_t voter) const { return inputs_.at(voter); }

 private:
  struct Voter {
    Cell* cell;
    Cell when_picked;
  };

  // §7.2: a bit for each context. It has entries; it lists the candidate; that was its last byte.
  struct Sums {
    unsigned known = 0;
    unsigned support = 0;
    unsigned latest = 0;
  };

  void pick(std::size_t voter, Cell& cell);
  Sums pick_context_cells(const Situation& now);
  void pick_hint_cells(const Situation& now, const Sums& sums);
  void pick_rows(const Situation& now, const Sums& sums);
  Chance weigh() const;
  void report_situation(const Situation& now) const;

  const Trace& trace_;
  std::size_t context_count_;
  std::size_t hint_count_;
  std::size_t set_count_;
  int hint_bits_;

  std::vector<Cell> context_cells_;
  std::vector<Cell> hint_cells_;
  // The maps get a cell or a row when its combination is first picked.
  std::unordered_map<std::uint64_t, Cell> match_cells_;
  std::array<std::unordered_map<std::uint64_t, Row>, 4> sets_;

  // Of the last vote.
  std::vector<Voter> voters_;
  Row inputs_{};
  std::vector<Row*> rows_;
  Chance chance_ = 0;
};

}  // namespace pmzip::reference::blend
