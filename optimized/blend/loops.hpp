#pragma once

#include <span>

#include "optimized/blend/answers.hpp"
#include "optimized/blend/cursor.hpp"
#include "optimized/blend/tables.hpp"

// The inner loops, for a new model and for a primed one. They are slow to compile, so only
// loops.cpp has them.
namespace pmzip::optimized::blend {

// A model, and where it stands in its text.
struct Work {
  const settings::Blend& settings;
  Tables& tables;
  Cursor& cursor;
  // If set, is told of every change to the tables.
  TableChanges* changes = nullptr;
};

// These code `text` from the cursor's position to its end, or to where a message ends.
void encode_stretch(const Work& work, ByteView text, const AnswerSink& sink);
void decode_stretch(const Work& work, std::span<std::uint8_t> text, AnswerSource& source);

}  // namespace pmzip::optimized::blend
