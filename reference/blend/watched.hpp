#pragma once

// The model with its vote on view, for crafting texts that drive it to its limits.

#include <cstddef>
#include <functional>

#include "pmzip/codec.hpp"
#include "reference/blend/vote.hpp"

namespace pmzip::reference::blend {

// Tells whether the next byte is one of `first` to `last`. `vote` is the last one that was held.
using Answer = std::function<bool(int first, int last, Chance chance, const Vote& vote)>;

// Every series of answers gives a text. Appends its bytes to `text` as they are settled.
void decode_answers(const Codec& codec, std::size_t size, Bytes& text, const Answer& answer);

}  // namespace pmzip::reference::blend
