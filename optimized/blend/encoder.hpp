#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>

#include "optimized/blend/answers.hpp"
#include "optimized/blend/model.hpp"
#include "optimized/support/tuning.hpp"

namespace pmzip::optimized::blend {

// An encoder knows every answer beforehand. So the match does not depend on the lists, nor the
// lists on the votes, nor the votes on the coder, and each can go through a batch of bytes before
// the next one starts. Each table still changes in the spec's order, which gives the same bits.
// Cache misses then overlap, and a wrongly predicted branch throws little work away.
template <Effort kEffort, class Kernels>
class BatchEncoder {
  using Steps = Model<kEffort, Kernels>;

 public:
  // Encodes `text` from the cursor's position up to `stop`.
  void encode(const Steps model, Cursor& cursor, const std::uint8_t* text, std::uint32_t stop,
              const AnswerSink& sink) {
    Batch* batch = batches_.data();
    Batch* next = batch + 1;
    // The first round has nothing to code yet, and the last has nothing more to survey.
    batch->turn_count = batch->alone_count = 0;
    do {
      // The pace is the same within each 256 bytes.
      const std::uint32_t size =
          std::min(stop - cursor.position, kBatch - cursor.position % kBatch);
      find_rivals(model, cursor, text, size);
      survey(model, cursor, text, size, *next);
      fetch_and_teach(model, *batch);
      choose_candidates(model, cursor.form, *batch);
      vote(model, *next);
      sink({answers_.data(), answers_end_});
      std::swap(batch, next);
    } while (batch->turn_count + batch->alone_count != 0);
  }

 private:
  static constexpr std::uint32_t kBatch = tuning::kBlendBatch;
  static_assert(256 % kBatch == 0);
  static constexpr std::size_t kMostPolls = kBatch * settings::kBlendCandidates.max;
  // A byte may also be asked of the match alone, and spelled in 8 questions.
  static constexpr std::size_t kMostAnswers = kMostPolls + kBatch * (1 + 8);

  // Stands in for the coder, and keeps the answers for it.
  struct Recorder {
    bool code(std::uint32_t chance, bool yes) {
      *next++ = {static_cast<std::uint16_t>(chance), yes, false};
      return yes;
    }

    Answer* next;
  };

  // A byte that the match alone did not settle.
  struct Turn {
    typename Steps::Lists lists;
    typename Steps::Places places;
    Round round;
    // How many answers the match alone has given in the batch, up to and for this byte.
    std::size_t alone_count;
    std::uint8_t byte;
  };

  struct Batch {
    std::array<Turn, kBatch> turns;
    std::size_t turn_count;
    std::array<Answer, kBatch> alone;
    std::size_t alone_count;
  };

  // A vote to be held, and the answer that waits for its chance.
  struct Poll {
    Turn* turn;
    std::uint32_t answer;
    Question question;
  };

  // §5.1, step 1.
  void find_rivals(const Steps& model, Cursor& cursor, const std::uint8_t* text,
                   std::uint32_t size) {
    const std::uint32_t start = cursor.position;
    std::array<std::uint32_t*, kBatch + 1> entries;
    entries[0] = model.entry_of(cursor.earlier.trail);
    std::uint64_t trail = cursor.history.trail;
    for (std::uint32_t i = 0; i < size; ++i) {
      entries[i + 1] = model.entry_of(trail);
      trail = History::trail_after(trail, text[start + i]);
    }
    rivals_[0] = cursor.rival;
    for (std::uint32_t i = 0; i < size; ++i) {
      rivals_[i + 1] = model.take_rival(entries[i], text, start + i + 1);
    }
    cursor.rival = rivals_[size];
  }

  // Moves the match and the history through the batch.
  void survey(const Steps& model, Cursor& cursor, const std::uint8_t* text, std::uint32_t size,
              Batch& batch) {
    const std::uint32_t start = cursor.position;
    const int pace = Steps::pace_at(start);
    History history = cursor.history;
    History earlier = cursor.earlier;
    Match match = cursor.match;
    Recorder alone{batch.alone.data()};
    Turn* turn = batch.turns.data();
    for (std::uint32_t position = start; position < start + size; ++position) {
      const std::uint8_t byte = text[position];
      match.consider(text, rivals_[position - start], position);
      const int predicted = match.predicted(text);
      if (!model.skips(match) ||
          !model.ask_alone(alone, match.length(), predicted, byte == predicted)) {
        model.settle(turn->places, Steps::stems_of(earlier, position), history.last());
        model.start(turn->round, history, match, predicted, pace);
        turn->alone_count = static_cast<std::size_t>(alone.next - batch.alone.data());
        turn->byte = byte;
        ++turn;
      }
      match.move_on(text, byte);
      earlier = history;
      history.append(byte);
    }
    cursor.position = start + size;
    cursor.history = history;
    cursor.earlier = earlier;
    cursor.match = match;
    batch.alone_count = static_cast<std::size_t>(alone.next - batch.alone.data());
    batch.turn_count = static_cast<std::size_t>(turn - batch.turns.data());
  }

  // §4.3 and §9.1. Each turn keeps its lists as they were before they were taught.
  void fetch_and_teach(const Steps& model, Batch& batch) {
    for (Turn& turn : std::span(batch.turns.data(), batch.turn_count)) {
      turn.lists.fetch(turn.places);
      model.teach(turn.lists, turn.places, turn.byte);
    }
  }

  // §6.2 and §8. Puts all the answers in order.
  void choose_candidates(const Steps& model, Form& home, Batch& batch) {
    Form form = home;
    Recorder answers{answers_.data()};
    Poll* poll = polls_.data();
    std::size_t passed = 0;
    const auto pass_alone = [&](std::size_t count) {
      for (; passed != count; ++passed) {
        const Answer answer = batch.alone[passed];
        *answers.next++ = {answer.chance, answer.yes, answer.yes};
        if (answer.yes) form.note(0, true);
      }
    };
    for (Turn& turn : std::span(batch.turns.data(), batch.turn_count)) {
      pass_alone(turn.alone_count);
      const std::uint8_t truth = turn.byte;
      model.offer(turn.lists, turn.round, form, answers, truth, [&](Question question) {
        model.prefetch_hints(turn.round, question);
        *poll++ = {&turn, static_cast<std::uint32_t>(answers.next - answers_.data()), question};
        return answers.code(0, question.byte == truth);
      });
      answers.next[-1].ends_byte = true;
    }
    pass_alone(batch.alone_count);
    home = form;
    answers_end_ = answers.next;
    polls_end_ = poll;
  }

  // §7. Each vote waits for the one before it, which leaves time to fetch the next batch's buckets.
  void vote(const Steps& model, const Batch& next) {
    const Turn* ahead = next.turns.data();
    const Turn* const end = ahead + next.turn_count;
    for (const Poll& poll : std::span<const Poll>(polls_.data(), polls_end_)) {
      if (ahead != end) Steps::prefetch_buckets(ahead++->places);
      Answer& answer = answers_[poll.answer];
      model.vote(poll.turn->lists, poll.turn->round, poll.question, [&](std::uint32_t chance) {
        answer.chance = static_cast<std::uint16_t>(chance);
        return answer.yes;
      });
    }
    for (; ahead != end; ++ahead) Steps::prefetch_buckets(ahead->places);
  }

  std::array<std::uint32_t, kBatch + 1> rivals_;
  std::array<Batch, 2> batches_;
  std::array<Poll, kMostPolls> polls_;
  const Poll* polls_end_;
  std::array<Answer, kMostAnswers> answers_;
  const Answer* answers_end_;
};

}  // namespace pmzip::optimized::blend
