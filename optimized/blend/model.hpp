#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <type_traits>

#include "optimized/blend/history.hpp"
#include "optimized/blend/match.hpp"
#include "optimized/blend/tables.hpp"
#include "optimized/coders/binary_coder.hpp"

namespace pmzip::optimized::blend {

// §7.3. The values are the tags.
enum class Hint { column = 12, refusal, word, marks, previous_word, votes, streak };

// §5.2: a match's grade, by its length up to 256.
inline constexpr auto kGrades = [] {
  std::array<std::uint8_t, 257> grades{};
  for (std::uint8_t length = 0; length < 32; ++length) {
    grades[length] = static_cast<std::uint8_t>(length < 16 ? 1 + length / 2 : 5 + length / 4);
  }
  std::fill(&grades[32], &grades[64], 13);
  std::fill(&grades[64], &grades[256], 14);
  grades[256] = 15;
  return grades;
}();

// Codes a text byte by byte (§6), in the direction of its coder.
template <Effort kEffort, class Kernels, class Coder>
class Model {
 public:
  Model(const settings::Blend& settings, Tables& tables, const std::uint8_t* text, Coder coder)
      : settings_(settings),
        buckets_(tables.buckets.data()),
        hints_(tables.hints.data()),
        fixed_(tables.fixed.data()),
        speller_(tables.speller.data()),
        bucket_shift_(64 - tables.bucket_bits),
        hint_shift_(64 - tables.hint_bits),
        bucket_mask_(tables.buckets.size() - 1),
        hint_mask_(tables.hints.size() - 1),
        match_(text, tables.positions.data(), tables.bucket_bits),
        coder_(coder) {
    hash_stems(0);
    settle_places(0);
  }

  // Returns the byte at `position`, which an encoder passes as `truth`.
  std::uint8_t code(std::uint32_t position, std::uint8_t truth) {
    match_.search(position, history_.trail);
    hash_stems(position + 1);
    if (position % 256 == 0) pace_ = static_cast<int>(6 + 5120 / (128 + position / 256));
    const bool skips = match_.length() >= settings_.skip;
    if (skips && ask_match_alone(truth)) {
      const auto byte = static_cast<std::uint8_t>(match_.predicted());
      move_on(byte, 0, true);
      return byte;
    }
    return code_by_votes(truth, skips);
  }

  void finish() { coder_.finish(); }

 private:
  using Lists = typename Kernels::template Lists<kEffort>;
  using Vote = typename Kernels::template Vote<kEffort>;

  static constexpr bool kEncodes = std::is_same_v<Coder, binary_coder::Encoder>;
  static constexpr unsigned kHardRank = 3;
  static constexpr int kFirstDoubt = 1 << 17;

  // What the votes on one byte have in common.
  struct Round {
    // The match's byte, until it is refused.
    int predicted;
    unsigned known;
    unsigned rank = 0;
    // Where the hints' rows start, for those that no candidate changes.
    std::uint64_t column_row, word_row, marks_row, previous_word_row, streak_row;
    // The row of the hint `refusal`, which changes after the first candidate.
    std::uint64_t refusal_row;
  };

  // §6.1: a long match is asked without a vote. Returns whether its byte is right.
  bool ask_match_alone(std::uint8_t truth) {
    const std::uint32_t length = match_.length();
    const std::uint32_t skip = settings_.skip;
    const int length_class = (length >= 2 * skip) + (length >= 4 * skip) + (length >= 16 * skip);
    std::int32_t& stored = fixed_->doubts[match_.predicted() * 4 + length_class];
    const int doubt = stored + kFirstDoubt;
    const bool yes = coder_.code(65535 - (doubt >> 8), truth == match_.predicted());
    stored += yes ? -(doubt >> 8) : ((1 << 23) - doubt) >> 8;
    return yes;
  }

  // §6.2: offers candidates until one is accepted, and otherwise spells the byte.
  std::uint8_t code_by_votes(std::uint8_t truth, bool match_refused) {
    if (kEncodes) prefetch_buckets(truth);
    Lists lists(places_);
    Round round = start_round(lists);
    std::array<std::uint8_t, settings::kBlendCandidates.max> refused;
    if (match_refused) {
      const auto byte = static_cast<std::uint8_t>(round.predicted);
      Ballot<kEffort> unused;
      lists.take(byte, 0, unused);
      refuse(round, byte, refused.data());
    }
    const unsigned limit =
        std::min(settings_.candidates, kHardRank + (200 - std::min(strain_, 200U)) / 4);
    int candidate = round.rank == 0 && match_.length() >= 16 ? round.predicted : lists.next();
    bool found = false;
    while (candidate >= 0 && round.rank < limit) {
      const auto byte = static_cast<std::uint8_t>(candidate);
      // A decoder prefetches as if each candidate were right, so that the next buckets arrive
      // during the vote.
      if (!kEncodes) prefetch_buckets(byte);
      found = ask_all(lists, round, byte, byte == truth);
      if (found) break;
      refuse(round, byte, refused.data());
      candidate = lists.next();
    }
    const std::uint8_t byte =
        found ? static_cast<std::uint8_t>(candidate) : spell(truth, {refused.data(), round.rank});
    lists.teach(byte, settings_.ceiling);
    move_on(byte, round.rank, found);
    return byte;
  }

  Round start_round(const Lists& lists) const {
    const History& past = history_;
    return {.predicted = match_.predicted(),
            .known = lists.known(),
            .column_row = row_of(Hint::column, past.column * 2 + (past.last() == ' ')),
            .word_row = row_of(Hint::word, std::uint64_t{past.word} << 8 | past.last()),
            .marks_row = row_of(Hint::marks, past.marks * 2 + past.in_word),
            .previous_word_row =
                row_of(Hint::previous_word, std::uint64_t{past.previous_word} * 2 + past.in_word),
            .streak_row = row_of(Hint::streak, streak_ % 16),
            .refusal_row = row_of(Hint::refusal, 256 + streak_ % 256)};
  }

  void refuse(Round& round, std::uint8_t byte, std::uint8_t* refused) const {
    refused[round.rank++] = byte;
    round.refusal_row = row_of(Hint::refusal, refused[0]);
    round.predicted |= -int{byte == round.predicted};
  }

  // §7: holds a vote on one candidate, codes the answer and learns from it.
  bool ask_all(Lists& lists, const Round& round, std::uint8_t byte, bool truth) {
    Ballot<kEffort> ballot;
    ballot.context_cells = fixed_->context_cells.data();
    const Votes votes = lists.take(byte, round.rank != 0, ballot);
    // 0 without a match, 1 if it predicts this byte, and 2 if another.
    const unsigned agreement =
        (2 - unsigned{byte == round.predicted}) & -unsigned{round.predicted >= 0};
    pick_hint_cells(ballot, round, byte, votes, agreement);
    pick_rows(ballot, round, byte, votes, agreement);
    const Vote vote(ballot);
    const std::uint32_t chance = chance_of(vote.weighted_sum(ballot));
    const bool yes = coder_.code(chance, truth);
    vote.learn(ballot, (yes ? 65536 : 0) - static_cast<int>(chance), pace_);
    return yes;
  }

  // §7.3: picks each hint's cell.
  void pick_hint_cells(Ballot<kEffort>& ballot, const Round& round, unsigned byte, Votes votes,
                       unsigned agreement) const {
    const unsigned later = round.rank != 0;
    const unsigned grade = kGrades[std::min(match_.length(), 256U)] & -unsigned{agreement != 0};
    const unsigned misses = std::min(match_.misses(), 3U);
    const std::array<Cell*, kMostHints> all{
        &fixed_->match_cells[((grade * 3 + agreement) * 4 + misses) * 2 + later],
        hint_at(round.column_row + 2 * byte + later),
        hint_at(round.refusal_row + byte),
        hint_at(round.word_row + 2 * byte + later),
        hint_at(round.marks_row + 2 * byte + later),
        hint_at(round.previous_word_row + 2 * byte + later),
        hint_at(row_of(Hint::votes, votes.latest * 256 + votes.support)),
        hint_at(round.streak_row + 8 * byte + std::min(round.rank, 7U))};
    for (unsigned i = 0; i < kEffort.hints; ++i) ballot.hints[i] = all[i];
  }

  // §7.4: picks a row of weights from each set.
  void pick_rows(Ballot<kEffort>& ballot, const Round& round, unsigned byte, Votes votes,
                 unsigned agreement) const {
    const unsigned state = agreement + (agreement >> 1) + (agreement & (match_.length() >= 24));
    const unsigned first = (std::min(round.rank, 3U) * 4 + state) * (kMostContexts + 1);
    ballot.weights[0] = &fixed_->first_weights[first + std::popcount(votes.support)];
    const std::array<unsigned, 3> selectors{history_.last(), round.known, byte};
    for (unsigned set = 1; set < kEffort.weight_sets; ++set) {
      ballot.weights[set] =
          &fixed_->other_weights[set - 1][selectors[set - 1] * 2 + (round.rank != 0)];
    }
  }

  std::uint8_t spell(std::uint8_t truth, ByteView refused) {
    const std::uint8_t byte = speller_->spell(coder_, truth, history_.last(), refused);
    if (!kEncodes) prefetch_buckets(byte);
    speller_->learn(byte, history_.last(), settings_.ceiling);
    return byte;
  }

  // §9.2 and §9.3: moves the match and the history past a byte.
  void move_on(std::uint8_t byte, unsigned rank, bool found) {
    settle_places(byte);
    match_.move_on(byte);
    history_.append(byte);
    streak_ = streak_ * 2 + (found && rank == 0 ? 1 : 0);
    strain_ += (rank >= kHardRank ? 16 : 0) - strain_ / 16;
  }

  void hash_stems(std::uint32_t position) {
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      const Context kind = kEffort.kinds[i];
      stems_[i] = hash(static_cast<std::uint64_t>(kind), history_.stem(kind, position));
    }
  }

  Bucket* bucket_of(unsigned context, std::uint8_t last) const {
    return buckets_ + (((stems_[context] >> bucket_shift_) + last) & bucket_mask_);
  }

  // The two shortest contexts are few, and stay in the cache.
  void prefetch_buckets(std::uint8_t last) const {
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      if (kEffort.kinds[i] > Context::order2) __builtin_prefetch(bucket_of(i, last));
    }
  }

  // §4.3: completes each context's bucket and check, now that its last byte is known.
  void settle_places(std::uint8_t last) {
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      places_[i] = {bucket_of(i, last), static_cast<std::uint16_t>((stems_[i] >> 24) + last)};
    }
  }

  std::uint64_t row_of(Hint hint, std::uint64_t key) const {
    return hash(static_cast<std::uint64_t>(hint), key) >> hint_shift_;
  }

  Cell* hint_at(std::uint64_t index) const { return hints_ + (index & hint_mask_); }

  settings::Blend settings_;
  Bucket* buckets_;
  Cell* hints_;
  FixedTables* fixed_;
  Speller* speller_;
  unsigned bucket_shift_;
  unsigned hint_shift_;
  std::uint64_t bucket_mask_;
  std::uint64_t hint_mask_;
  History history_;
  Match match_;
  Coder coder_;
  // The hashed stems of the next position, and the places of this one.
  std::array<std::uint64_t, kEffort.contexts> stems_;
  std::array<Place, kEffort.contexts> places_;
  std::uint32_t streak_ = 0;
  std::uint32_t strain_ = 0;
  int pace_ = 0;
};

}  // namespace pmzip::optimized::blend
