#include "reference/blend/vote.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "reference/blend/edges.hpp"
#include "reference/blend/rules.hpp"

namespace pmzip::reference::blend {
namespace {

// §7.1: a cell's first rate. Each use takes the fraction 1 / patience off it.
constexpr int kContextRate = 768;
constexpr int kContextPatience = 64;
constexpr int kHintRate = 1152;
constexpr int kHintPatience = 128;

// §7.2: counts are sorted into 16 levels. A level's log is 2048 × log₂(4 × start + 1).
constexpr std::array kLevelStarts{0, 1, 2, 3, 4, 5, 7, 9, 12, 16, 32, 48, 64, 96, 128, 192};
constexpr std::array kLevelLogs{0,     4755,  6492,  7579,  8371,  8995,  9949,  10669,
                                11499, 12334, 14359, 15549, 16396, 17590, 18438, 19634};

constexpr std::size_t kLevels = kLevelStarts.size();

// For each number up to the last start.
constexpr auto kLevelOf = [] {
  std::array<std::size_t, kLevelStarts.back() + 1> levels{};
  for (std::size_t level = 0; level < kLevels; ++level) {
    std::fill(levels.begin() + kLevelStarts[level], levels.end(), level);
  }
  return levels;
}();

std::size_t level_of(int number) { return kLevelOf[std::min(number, kLevelStarts.back())]; }

// A block has a cell for each level of `count` and of `rest`. A context has a block for each
// combination of `later`, [k = last_but_one] and [k = last]. A cell starts at the log of the
// odds of `count` to `rest`, so that it predicts well before it has learnt anything.
constexpr std::size_t kBlocksPerContext = 8;
constexpr auto kFirstBlock = [] {
  std::array<Cell, kLevels * kLevels> block{};
  for (std::size_t place = 0; place < block.size(); ++place) {
    const int value = kLevelLogs[place / kLevels] - kLevelLogs[place % kLevels];
    block[place] = {static_cast<std::int16_t>(value), kContextRate};
  }
  return block;
}();

// §7: whether a candidate has already been refused here, which changes all the odds.
int later(const Situation& now) { return one_if(now.refusals.rank() > 0); }

// §7.3: 1 if the match predicts the candidate, 2 if another byte, and 0 if it has nothing to say.
int agreement(const Situation& now) {
  if (!now.match.exists()) return 0;
  const std::uint8_t predicted = now.match.predicted_byte(now.text);
  if (now.refusals.contains(predicted)) return 0;
  return predicted == now.candidate ? 1 : 2;
}

struct Hint {
  std::uint64_t tag;
  std::uint64_t key;
  int step;
};

// §7.3: the hints that share one hashed table: column, refusal, word, marks, previous word, votes
// and streak. Each tells something that the contexts' counts do not.
std::array<Hint, 7> hashed_hints(const Situation& now, unsigned latest, unsigned support) {
  const History& history = now.history;
  const int k = now.candidate;
  const int rank = now.refusals.rank();
  const int usual_step = 2 * k + later(now);
  const auto streak = static_cast<std::uint64_t>(now.streak);
  return {{
      {12, history.column * 2 + one_if(history.previous_byte() == ' '), usual_step},
      {13, rank == 0 ? 256 + streak : now.refusals.first(), k},
      {14, history.word * 256 + history.previous_byte(), usual_step},
      {15, history.marks * 2 + history.in_word, usual_step},
      {16, history.previous_word * 2 + history.in_word, usual_step},
      {17, latest * 256 + support, 0},
      {18, streak % 16, 8 * k + std::min(rank, 7)},
  }};
}

// §7.4: the agreement, with a state of its own for a long match that predicts the candidate.
int match_state(const Situation& now) {
  if (agreement(now) == 1) return 1 + one_if(now.match.length() >= 24);
  return agreement(now) == 0 ? 0 : 3;
}

std::int16_t saturate(int number) {
  return static_cast<std::int16_t>(std::clamp(number, -32768, 32767));
}

// Adds with saturation. `above` and `below` are the rules for a sum that is out of range.
void add_to(Row& sums, Row terms, const Trace& trace, const Rule& above, const Rule& below) {
  int highest = 0;
  int lowest = 0;
  for (std::size_t voter = 0; voter < kMostVoters; ++voter) {
    const int sum = sums[voter] + terms[voter];
    sums[voter] = saturate(sum);
    highest = std::max(highest, sum);
    lowest = std::min(lowest, sum);
  }
  trace.apply_if(highest > 32767, above);
  trace.apply_if(lowest < -32768, below);
}

// §7.5: squash(x) turns a logarithm of odds into a chance. It is about 65536 / (1 + 2^(−x/128)),
// but is built from integers so that it is the same on every machine. The table has x from 0 on.
constexpr std::array<Chance, 2048> kSquash = [] {
  std::array<Chance, 2048> table{};
  std::uint64_t odds = std::uint64_t{1} << 30;
  for (Chance& chance : table) {
    chance = static_cast<Chance>((std::uint64_t{1} << 46) / ((std::uint64_t{1} << 30) + odds));
    odds = odds * 4271771996 >> 32;
  }
  return table;
}();

Chance squash(int logit) { return logit >= 0 ? kSquash[logit] : 65536 - kSquash[-logit]; }

// §7.6: a × b / 32768, rounded to the nearest.
std::int16_t scale(int a, int b) {
  return static_cast<std::int16_t>(divide_down(a * b + 16384, 32768));
}

}  // namespace

// §2.1, §2.2: the effort decides how many hints and sets of weights take part.
Vote::Vote(std::uint32_t effort, std::size_t context_count, int table_bits, const Trace& trace)
    : trace_(trace),
      context_count_(context_count),
      hint_count_(2 + 2 * effort),
      set_count_(1 + effort),
      hint_bits_(hint_bits(table_bits)),
      hint_cells_(std::size_t{1} << hint_bits_, Cell{0, kHintRate}),
      voters_(context_count_ + hint_count_) {
  context_cells_.reserve(context_count * kBlocksPerContext * kFirstBlock.size());
  for (std::size_t block = 0; block < context_count * kBlocksPerContext; ++block) {
    context_cells_.insert(context_cells_.end(), kFirstBlock.begin(), kFirstBlock.end());
  }
}

Chance Vote::hold(const Situation& now) {
  rows_.clear();
  const Sums sums = pick_context_cells(now);
  pick_hint_cells(now, sums);
  pick_rows(now, sums);
  if (trace_.reports_rules()) report_situation(now);
  chance_ = weigh();
  return chance_;
}

// §7.5: a voter's input is its cell's value, in the coarser unit that squash takes.
void Vote::pick(std::size_t voter, Cell& cell) {
  voters_[voter] = {&cell, cell};
  inputs_[voter] = static_cast<std::int16_t>(divide_down(cell.value, 16));
}

// §7.2: a context picks its cell by how often the candidate has followed it, how often the bytes
// that are still possible have, and whether the candidate was one of its last two.
Vote::Sums Vote::pick_context_cells(const Situation& now) {
  const std::uint8_t k = now.candidate;
  Sums sums;
  for (std::size_t i = 0; i < context_count_; ++i) {
    const Slot& copy = now.contexts[i].copy;
    int count = 0;
    int rest = 0;
    for (const Entry& entry : copy.list()) {
      count += entry.count * one_if(entry.byte == k);
      rest += entry.count * one_if(!now.refusals.contains(entry.byte));
    }
    rest -= count;  // A candidate is never a refused byte.
    if (trace_.reports_rules()) {
      apply_rule_at<kLevelEdges>(count, trace_);
      apply_rule_at<kLevelEdges>(rest, trace_);
      trace_.apply_if(rest > 255, kRules["blend.rest_past_8_bits"]);
      trace_.apply_if(k == 0 && copy.size == 0, kRules["blend.zero_in_new_slot"]);
    }
    const int flags = 4 * later(now) + 2 * one_if(k == copy.last_but_one) + one_if(k == copy.last);
    const std::size_t block = i * kBlocksPerContext + flags;
    pick(i, context_cells_[(block * kLevels + level_of(count)) * kLevels + level_of(rest)]);

    sums.known += one_if(!copy.list().empty()) << i;
    sums.support += one_if(count > 0) << i;
    sums.latest += one_if(k == copy.last) << i;
  }
  return sums;
}

// §7.3: the match has a table of its own, and the other hints are hashed with no check.
void Vote::pick_hint_cells(const Situation& now, const Sums& sums) {
  const int grade = agreement(now) == 0 ? 0 : now.match.grade();
  const std::uint64_t key =
      combination(agreement(now), grade, std::min(now.match.misses(), 3), later(now));
  std::size_t voter = context_count_;
  pick(voter++, match_cells_.try_emplace(key, Cell{0, kHintRate}).first->second);

  const std::array hints = hashed_hints(now, sums.latest, sums.support);
  for (const Hint& hint : std::span(hints).first(hint_count_ - 1)) {
    pick(voter++, hint_cells_[index(hint.tag, hint.key, hint.step, hint_bits_)]);
  }
}

// §7.4: each set offers the row of weights for this kind of situation. Only the first set starts
// with any weight; the others learn corrections to it.
void Vote::pick_rows(const Situation& now, const Sums& sums) {
  const std::array selectors{
      combination(std::min(now.refusals.rank(), 3), match_state(now), std::popcount(sums.support)),
      combination(later(now), now.history.previous_byte()),
      combination(later(now), sums.known),
      combination(later(now), now.candidate),
  };
  for (std::size_t set = 0; set < set_count_; ++set) {
    const auto [place, is_new] = sets_[set].try_emplace(selectors[set]);
    Row& row = place->second;
    if (is_new && set == 0) {
      for (std::size_t voter = 0; voter < row.size(); ++voter) {
        row[voter] = voter < context_count_ ? 4096 : 8192;
      }
    }
    rows_.push_back(&row);
  }
}

// §7.4, §7.5: the rows add up to one weight for each voter, and the weighted sum of the inputs is
// the logarithm of the odds.
Chance Vote::weigh() const {
  Row weights{};
  for (const Row* row : rows_) {
    add_to(weights, *row, trace_, kRules["blend.weight_sum_too_high"],
           kRules["blend.weight_sum_too_low"]);
  }
  int sum = 0;
  for (std::size_t voter = 0; voter < kMostVoters; ++voter) sum += weights[voter] * inputs_[voter];
  const int logit = divide_down(sum, 32768);
  trace_.apply_if(logit > 2047, kRules["blend.logit_too_high"]);
  trace_.apply_if(logit < -2047, kRules["blend.logit_too_low"]);
  return squash(std::clamp(logit, -2047, 2047));
}

// §7.6: gradient descent. Each weight moves by its input times the error, at a pace that slows as
// the text goes on. Each cell moves by the error of the whole vote, from the value that it had when
// it was picked, so a cell that two hints picked learns once.
void Vote::learn(bool yes, std::size_t position) {
  const int error = 65536 * one_if(yes) - chance_;
  const int pace = 6 + static_cast<int>(5120 / (128 + position / 256));
  apply_rule_at<kPaces>(pace, trace_);
  Row changes{};
  for (std::size_t voter = 0; voter < kMostVoters; ++voter) {
    changes[voter] = scale(inputs_[voter], divide_down(error * pace, 512));
  }
  for (Row* row : rows_) {
    add_to(*row, changes, trace_, kRules["blend.weight_too_high"], kRules["blend.weight_too_low"]);
  }

  for (std::size_t voter = 0; voter < voters_.size(); ++voter) {
    const auto [value, rate] = voters_[voter].when_picked;
    const int slowing = voter < context_count_ ? rate / kContextPatience : rate / kHintPatience;
    const int moved = value + scale(rate, divide_down(error, 2));
    *voters_[voter].cell = {saturate(moved), static_cast<std::int16_t>(rate - slowing)};

    trace_.apply_if(moved > 32767, kRules["blend.value_too_high"]);
    trace_.apply_if(moved < -32768, kRules["blend.value_too_low"]);
    if (slowing == 0 && moved != value) {
      trace_.apply(voter < context_count_ ? kRules["blend.least_context_rate"]
                                          : kRules["blend.least_hint_rate"]);
    }
  }
}

void Vote::report_situation(const Situation& now) const {
  apply_rule_at<kRanks>(now.refusals.rank(), trace_);
  apply_rule_at<kMisses>(now.match.misses(), trace_);
  if (agreement(now) == 0) {
    trace_.apply(now.match.exists() ? kRules["blend.match_refused"] : kRules["blend.no_match"]);
    trace_.apply_if(!now.match.exists() && now.match.misses() > 0,
                    kRules["blend.misses_outlive_match"]);
  } else {
    trace_.apply(agreement(now) == 1 ? kRules["blend.match_agrees"]
                                     : kRules["blend.match_disagrees"]);
    apply_rule_at<kLengths>(now.match.length(), trace_);
  }
  const auto hints = std::span(voters_).subspan(context_count_);
  const auto is_shared = [&](const Voter& hint) {
    return std::ranges::count(hints, hint.cell, &Voter::cell) > 1;
  };
  trace_.apply_if(std::ranges::any_of(hints, is_shared), kRules["blend.shared_hint_cell"]);
}

}  // namespace pmzip::reference::blend
