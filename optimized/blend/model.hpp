#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "optimized/blend/cursor.hpp"
#include "optimized/blend/tables.hpp"
#include "optimized/support/prefetch.hpp"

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

// What the votes on one byte have in common.
struct Round {
  int predicted;
  std::uint32_t match_length;
  std::uint32_t misses;
  std::uint32_t last;
  int pace;
  // Where the hints' rows start. That of `refusal` changes after the first candidate.
  std::uint32_t column_row, word_row, marks_row, previous_word_row, streak_row;
  std::array<std::uint32_t, 2> refusal_rows;
};

// A candidate, and what its vote needs to know of those before it.
struct Question {
  std::uint8_t byte;
  std::uint8_t rank;
  // 0 without a match, 1 if it predicts this byte, and 2 if another.
  std::uint8_t agreement;
};

// The steps of §6, which encoder.hpp and decoder.hpp take in different orders. It only points to
// the tables, so that a loop can have a copy that no store to them can alias.
template <Effort kEffort, class Kernels>
class Model {
 public:
  using Lists = typename Kernels::template Lists<kEffort>;
  using Stems = std::array<std::uint64_t, kEffort.contexts>;
  using Places = std::array<Place, kEffort.contexts>;

  // `changes` may be null.
  Model(const settings::Blend& settings, Tables& tables, TableChanges* changes)
      : settings_(settings),
        buckets_(tables.buckets.data()),
        positions_(tables.positions.data()),
        hints_(tables.hints.data()),
        fixed_(tables.fixed.data()),
        speller_(tables.speller.data()),
        changes_(changes),
        bucket_shift_(64 - tables.bucket_bits),
        hint_shift_(64 - tables.hint_bits),
        bucket_mask_(tables.buckets.size() - 1),
        hint_mask_(static_cast<std::uint32_t>(tables.hints.size() - 1)) {}

  // §5.1: starts to fetch the entry of the positions that this trail picks.
  std::uint32_t* entry_of(std::uint64_t trail) const {
    constexpr std::uint64_t kTag = 11;
    std::uint32_t* const entry = positions_ + (hash(kTag, trail) >> bucket_shift_);
    prefetch(entry);
    return entry;
  }

  // Returns the rival of `position`, and starts to fetch the text there.
  std::uint32_t take_rival(std::uint32_t* entry, const std::uint8_t* text,
                           std::uint32_t position) const {
    if (changes_ != nullptr) [[unlikely]] {
      changes_->positions.note(entry);
    }
    const std::uint32_t rival = std::exchange(*entry, position);
    prefetch(text + rival);
    return rival;
  }

  bool skips(const Match& match) const { return match.length() >= settings_.skip; }

  // §6.1: a long match is asked without a vote. Returns the answer.
  template <class Coder>
  bool ask_alone(Coder& coder, std::uint32_t length, int predicted, bool truth) const {
    constexpr int kFirstDoubt = 1 << 17;
    const std::uint32_t skip = settings_.skip;
    const int length_class = (length >= 2 * skip) + (length >= 4 * skip) + (length >= 16 * skip);
    std::int32_t& stored = fixed_->doubts[predicted * 4 + length_class];
    if (changes_ != nullptr) [[unlikely]] {
      changes_->fixed.note(&stored);
    }
    const int doubt = stored + kFirstDoubt;
    const bool yes = coder.code(65535 - (doubt >> 8), truth);
    stored += yes ? -(doubt >> 8) : ((1 << 23) - doubt) >> 8;
    return yes;
  }

  // §4.1: the hashed stems of `position`, from the history before its tail.
  static Stems stems_of(const History& history, std::uint32_t position) {
    Stems stems;
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      const Context kind = kEffort.kinds[i];
      stems[i] = hash(static_cast<std::uint64_t>(kind), history.stem(kind, position));
    }
    return stems;
  }

  // §4.3: completes each context's bucket and check.
  void settle(Places& places, const Stems& stems, std::uint32_t tail) const {
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      places[i] = {bucket_of(stems[i], tail), static_cast<std::uint16_t>((stems[i] >> 24) + tail)};
    }
  }

  // The two shortest contexts are few, and stay in the cache.
  void prefetch_buckets(const Stems& stems, std::uint32_t tail) const {
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      if (kEffort.kinds[i] > Context::order2) prefetch(bucket_of(stems[i], tail));
    }
  }

  static void prefetch_buckets(const Places& places) {
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      if (kEffort.kinds[i] > Context::order1) prefetch(places[i].bucket);
    }
  }

  // §9.1: `lists` were fetched from `places`.
  void teach(Lists& lists, const Places& places, std::uint8_t byte) const {
    if (changes_ != nullptr) [[unlikely]] {
      for (const Place& place : places) changes_->save(*place.bucket);
    }
    lists.teach(byte, settings_.ceiling);
  }

  static int pace_at(std::uint32_t position) {
    return static_cast<int>(6 + 5120 / (128 + position / 256));
  }

  // Fills all of `round` but the rows that `offer` adds.
  void start(Round& round, const History& past, const Match& match, int predicted, int pace) const {
    round.predicted = predicted;
    round.match_length = match.length();
    round.misses = std::min(match.misses(), 3U);
    round.last = past.last();
    round.pace = pace;
    round.column_row = row_of(Hint::column, past.column * 2 + (past.last() == ' '));
    round.word_row = row_of(Hint::word, std::uint64_t{past.word} << 8 | past.last());
    if constexpr (kEffort.hints > 4) {
      round.marks_row = row_of(Hint::marks, past.marks * 2 + past.in_word);
      round.previous_word_row =
          row_of(Hint::previous_word, std::uint64_t{past.previous_word} * 2 + past.in_word);
    }
  }

  // §6.2: offers candidates until `ask` accepts one, and otherwise spells the byte. Returns it.
  template <class Coder, class Ask>
  std::uint8_t offer(Lists& lists, Round& round, Form& form, Coder& coder, std::uint8_t truth,
                     Ask ask) const {
    if constexpr (kEffort.hints > 7) round.streak_row = row_of(Hint::streak, form.streak % 16);
    round.refusal_rows[0] = row_of(Hint::refusal, 256 + form.streak % 256);
    std::array<std::uint8_t, settings::kBlendCandidates.max> refused;
    unsigned rank = 0;
    // The match's byte, until it is refused.
    int predicted = round.predicted;
    const auto refuse = [&](std::uint8_t byte) {
      lists.strike(byte);
      refused[rank++] = byte;
      round.refusal_rows[1] = row_of(Hint::refusal, refused[0]);
      predicted |= -int{byte == predicted};
    };
    int candidate = round.match_length >= 16 ? predicted : lists.next();
    if (round.match_length >= settings_.skip) {
      Ballot<kEffort> unused;
      lists.take(static_cast<std::uint8_t>(predicted), 0, unused);
      refuse(static_cast<std::uint8_t>(predicted));
      candidate = lists.next();
    }
    const unsigned limit = std::min(settings_.candidates, form.limit());
    for (; candidate >= 0 && rank < limit; candidate = lists.next()) {
      const auto byte = static_cast<std::uint8_t>(candidate);
      const unsigned agreement = (2 - unsigned{byte == predicted}) & -unsigned{predicted >= 0};
      if (ask(Question{byte, static_cast<std::uint8_t>(rank),
                       static_cast<std::uint8_t>(agreement)})) {
        form.note(rank, true);
        return byte;
      }
      refuse(byte);
    }
    form.note(rank, false);
    return spell(coder, truth, round.last, {refused.data(), rank});
  }

  // Starts to fetch the hint cells of a vote that are scattered most widely.
  void prefetch_hints(const Round& round, Question question) const {
    const unsigned later = question.rank != 0;
    const unsigned step = 2 * question.byte + later;
    prefetch(hint_at(round.column_row + step));
    prefetch(hint_at(round.refusal_rows[later] + question.byte));
    prefetch(hint_at(round.word_row + step));
    if constexpr (kEffort.hints > 4) {
      prefetch(hint_at(round.marks_row + step));
      prefetch(hint_at(round.previous_word_row + step));
    }
  }

  // §7: holds a vote, gets the answer from `code(chance)`, learns from it and returns it.
  template <class Code>
  bool vote(Lists& lists, const Round& round, Question question, Code code) const {
    Ballot<kEffort> ballot;
    ballot.context_cells = fixed_->context_cells.data();
    const Votes votes = lists.take(question.byte, question.rank != 0, ballot);
    pick_hint_cells(ballot, round, question, votes);
    pick_rows(ballot, round, question, votes, lists.known());
    if (changes_ != nullptr) [[unlikely]] {
      note(ballot);
    }
    const typename Kernels::template Vote<kEffort> vote(ballot);
    const std::uint32_t chance = chance_of(vote.weighted_sum(ballot));
    const bool yes = code(chance);
    vote.learn(ballot, (int{yes} << 16) - static_cast<int>(chance), round.pace);
    return yes;
  }

 private:
  // §7.3: picks each hint's cell.
  void pick_hint_cells(Ballot<kEffort>& ballot, const Round& round, Question question,
                       Votes votes) const {
    const unsigned byte = question.byte;
    const unsigned rank = question.rank;
    const unsigned agreement = question.agreement;
    const unsigned later = rank != 0;
    const unsigned grade = kGrades[std::min(round.match_length, 256U)] & -unsigned{agreement != 0};
    auto& hints = ballot.hints;
    hints[0] = &fixed_->match_cells[((grade * 3 + agreement) * 4 + round.misses) * 2 + later];
    hints[1] = hint_at(round.column_row + 2 * byte + later);
    hints[2] = hint_at(round.refusal_rows[later] + byte);
    hints[3] = hint_at(round.word_row + 2 * byte + later);
    if constexpr (kEffort.hints > 4) {
      hints[4] = hint_at(round.marks_row + 2 * byte + later);
      hints[5] = hint_at(round.previous_word_row + 2 * byte + later);
    }
    if constexpr (kEffort.hints > 7) {
      hints[6] = hint_at(row_of(Hint::votes, votes.latest * 256 + votes.support));
      hints[7] = hint_at(round.streak_row + 8 * byte + std::min(rank, 7U));
    }
  }

  // §7.4: picks a row of weights from each set.
  void pick_rows(Ballot<kEffort>& ballot, const Round& round, Question question, Votes votes,
                 unsigned known) const {
    const unsigned rank = question.rank;
    const unsigned agreement = question.agreement;
    const unsigned state = agreement + (agreement >> 1) + (agreement & (round.match_length >= 24));
    const unsigned first = (std::min(rank, 3U) * 4 + state) * (kMostContexts + 1);
    ballot.weights[0] = &fixed_->first_weights[first + std::popcount(votes.support)];
    const std::array<unsigned, 3> selectors{round.last, known, question.byte};
#pragma GCC unroll 4
    for (unsigned set = 1; set < kEffort.weight_sets; ++set) {
      ballot.weights[set] = &fixed_->other_weights[set - 1][selectors[set - 1] * 2 + (rank != 0)];
    }
  }

  void note(const Ballot<kEffort>& ballot) const {
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      changes_->fixed.note(ballot.context_cells + ballot.context_indices[i]);
      (i == 0 ? changes_->fixed : changes_->hints).note(ballot.hints[i]);
      if (i < kEffort.weight_sets) changes_->fixed.note(ballot.weights[i]);
    }
  }

  template <class Coder>
  std::uint8_t spell(Coder& coder, std::uint8_t truth, std::uint32_t last, ByteView refused) const {
    const std::uint8_t byte = speller_->spell(coder, truth, last, refused);
    if (changes_ != nullptr) speller_->note_tallies(last, changes_->speller);
    speller_->learn(byte, last, settings_.ceiling);
    return byte;
  }

  Bucket* bucket_of(std::uint64_t stem, std::uint32_t tail) const {
    return buckets_ + (((stem >> bucket_shift_) + tail) & bucket_mask_);
  }

  std::uint32_t row_of(Hint hint, std::uint64_t key) const {
    return static_cast<std::uint32_t>(hash(static_cast<std::uint64_t>(hint), key) >> hint_shift_);
  }

  Cell* hint_at(std::uint32_t index) const { return hints_ + (index & hint_mask_); }

  settings::Blend settings_;
  Bucket* buckets_;
  std::uint32_t* positions_;
  Cell* hints_;
  FixedTables* fixed_;
  Speller* speller_;
  TableChanges* changes_;
  unsigned bucket_shift_;
  unsigned hint_shift_;
  std::uint64_t bucket_mask_;
  std::uint32_t hint_mask_;
};

}  // namespace pmzip::optimized::blend
