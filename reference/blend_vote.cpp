#include "blend_vote.hpp"

#include <algorithm>
#include <bit>
#include <span>

namespace pmzip::reference::blend {
namespace {

// §7.1
constexpr int kContextRate = 768;
constexpr int kContextPatience = 64;
constexpr int kHintRate = 1152;
constexpr int kHintPatience = 128;

// §7.2
constexpr std::array kLevelStarts{0, 1, 2, 3, 4, 5, 7, 9, 12, 16, 32, 48, 64, 96, 128, 192};
constexpr std::array kLevelLogs{0,     4755,  6492,  7579,  8371,  8995,  9949,  10669,
                                11499, 12334, 14359, 15549, 16396, 17590, 18438, 19634};

std::size_t level_of(int number) {
  std::size_t reached = 0;
  for (const int start : kLevelStarts) reached += one_if(number >= start);
  return reached - 1;
}

// §7
int later(const Situation& now) { return one_if(now.refusals.rank() > 0); }

// §7.3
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

// §7.3: all but the first.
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

// §7.4
int match_state(const Situation& now) {
  if (agreement(now) == 1) return 1 + one_if(now.match.length() >= 24);
  return agreement(now) == 0 ? 0 : 3;
}

int saturate(int number) { return std::clamp(number, -32768, 32767); }

// §7.5: squash(x) for x from 0 on.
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

// §7.6
int scale(int a, int b) { return divide_down(a * b + 16384, 32768); }

}  // namespace

// §2.1, §2.2
Vote::Vote(std::uint32_t effort, int table_bits)
    : hint_count_(2 + 2 * effort),
      set_count_(1 + effort),
      hint_bits_(std::min(table_bits + 4, 18)),
      hint_cells_(std::size_t{1} << hint_bits_, Cell{0, kHintRate}) {}

// §7
Chance Vote::hold(const Situation& now) {
  voters_.clear();
  rows_.clear();
  const Sums sums = pick_context_cells(now);
  pick_hint_cells(now, sums);
  pick_rows(now, sums);
  chance_ = weigh();
  return chance_;
}

// §7.2
Vote::Sums Vote::pick_context_cells(const Situation& now) {
  const std::uint8_t k = now.candidate;
  Sums sums;
  for (std::size_t i = 0; i < now.contexts.size(); ++i) {
    const Slot& copy = now.contexts[i].copy;
    int count = 0;
    int rest = 0;
    for (const Entry& entry : copy.list) {
      if (entry.byte == k) {
        count = entry.count;
      } else if (!now.refusals.contains(entry.byte)) {
        rest += entry.count;
      }
    }
    const std::size_t count_level = level_of(count);
    const std::size_t rest_level = level_of(rest);
    const std::uint64_t key =
        combination(i, later(now), k == copy.last_but_one, k == copy.last, count_level, rest_level);
    const Cell first{kLevelLogs[count_level] - kLevelLogs[rest_level], kContextRate};
    Cell& cell = context_cells_.try_emplace(key, first).first->second;
    voters_.push_back({&cell, cell, kContextPatience});

    sums.known += one_if(!copy.list.empty()) << i;
    sums.support += one_if(count > 0) << i;
    sums.latest += one_if(k == copy.last) << i;
  }
  return sums;
}

// §7.3
void Vote::pick_hint_cells(const Situation& now, const Sums& sums) {
  const int grade = agreement(now) == 0 ? 0 : now.match.grade();
  const std::uint64_t key =
      combination(agreement(now), grade, std::min(now.match.misses(), 3), later(now));
  Cell& match_cell = match_cells_.try_emplace(key, Cell{0, kHintRate}).first->second;
  voters_.push_back({&match_cell, match_cell, kHintPatience});

  const std::array hints = hashed_hints(now, sums.latest, sums.support);
  for (const Hint& hint : std::span(hints).first(hint_count_ - 1)) {
    Cell& cell = hint_cells_[index(hint.tag, hint.key, hint.step, hint_bits_)];
    voters_.push_back({&cell, cell, kHintPatience});
  }
}

// §7.4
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
        row[voter] = voter < now.contexts.size() ? 4096 : 8192;
      }
    }
    rows_.push_back(&row);
  }
}

// §7.4, §7.5
Chance Vote::weigh() const {
  Row weights{};
  for (const Row* row : rows_) {
    for (std::size_t voter = 0; voter < voters_.size(); ++voter) {
      weights[voter] = saturate(weights[voter] + (*row)[voter]);
    }
  }
  int sum = 0;
  for (std::size_t voter = 0; voter < voters_.size(); ++voter) {
    sum += weights[voter] * voters_[voter].input();
  }
  return squash(std::clamp(divide_down(sum, 32768), -2047, 2047));
}

// §7.6
void Vote::learn(bool yes, std::size_t position) {
  const int error = 65536 * one_if(yes) - chance_;
  const int pace = 6 + static_cast<int>(5120 / (128 + position / 256));
  for (std::size_t voter = 0; voter < voters_.size(); ++voter) {
    const int change = scale(voters_[voter].input(), divide_down(error * pace, 512));
    for (Row* row : rows_) (*row)[voter] = saturate((*row)[voter] + change);
  }
  for (const Voter& voter : voters_) {
    const auto [value, rate] = voter.when_picked;
    *voter.cell = {saturate(value + scale(rate, divide_down(error, 2))),
                   rate - rate / voter.patience};
  }
}

}  // namespace pmzip::reference::blend
