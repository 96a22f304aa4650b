#pragma once

#include <cstdint>

#include "optimized/blend/answers.hpp"
#include "optimized/blend/model.hpp"

namespace pmzip::optimized::blend {

// Decodes `text` from the cursor's position up to `stop`, a byte at a time (§6).
template <Effort kEffort, class Kernels>
void decode_bytes(const Model<kEffort, Kernels> model, Cursor& cursor, std::uint8_t* text,
                  std::uint32_t stop, AnswerSource& home) {
  using Steps = Model<kEffort, Kernels>;
  AnswerSource coder = home;
  Cursor now = cursor;
  typename Steps::Stems stems = Steps::stems_of(now.earlier, now.position);
  std::uint32_t* entry = model.entry_of(now.earlier.trail);
  int pace = Steps::pace_at(now.position);
  for (; now.position < stop; ++now.position) {
    // The search has one byte's time to fetch an entry, and another to fetch the text there.
    now.match.consider(text, now.rival, now.position);
    now.rival = model.take_rival(entry, text, now.position + 1);
    entry = model.entry_of(now.history.trail);
    if (now.position % 256 == 0) pace = Steps::pace_at(now.position);

    const int predicted = now.match.predicted(text);
    auto byte = static_cast<std::uint8_t>(predicted);
    if (model.skips(now.match) && model.ask_alone(coder, now.match.length(), predicted, false)) {
      now.form.note(0, true);
      stems = Steps::stems_of(now.history, now.position + 1);
    } else {
      typename Steps::Places places;
      model.settle(places, stems, now.history.last());
      stems = Steps::stems_of(now.history, now.position + 1);
      typename Steps::Lists lists;
      lists.fetch(places);
      Round round;
      model.start(round, now.history, now.match, predicted, pace);
      byte = model.offer(lists, round, now.form, coder, 0, [&](Question question) {
        // As if each candidate were right, so that the next buckets arrive during the vote.
        model.prefetch_buckets(stems, question.byte);
        return model.vote(lists, round, question,
                          [&](std::uint32_t chance) { return coder.code(chance, false); });
      });
      model.teach(lists, places, byte);
    }
    text[now.position] = byte;
    now.match.move_on(text, byte);
    if (coder.end_byte()) stop = now.position + 1;
    if (now.position + 1 == stop) now.earlier = now.history;
    now.history.append(byte);
  }
  cursor = now;
  home = coder;
}

}  // namespace pmzip::optimized::blend
