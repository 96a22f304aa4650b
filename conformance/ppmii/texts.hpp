#pragma once

#include <cstddef>
#include <string_view>

#include "pmzip/bytes.hpp"

// Texts that are made to reach rare states of PPMd's model, in either variant.
namespace pmzip::conformance {

// The context "ab" sees `rare` once each, and then nothing but `common` in turn.
Bytes skewed_text(std::string_view rare, std::string_view common);
// At order 2, a context gets so many high counts that the scale of its choices is above 2^15. A run
// before one of the bytes from 235 on changes the coder's state; a search has to find a length of
// run at which the range is below that scale.
Bytes text_with_scale_above_range(int run_before, std::size_t run_length);
// At order 2 with 96 KiB, a cut-off refits a context whose total is 32771.
Bytes text_with_huge_total();
// The lists of 255 contexts grow in step, and leave all their old blocks side by side.
Bytes text_with_long_free_run(std::size_t size);
// Every byte follows "ab", and then some do again. The text ends in that context.
Bytes text_with_full_context();
// Each round gives every context of order 1 one more entry, and no pair of bytes comes twice.
Bytes text_with_lists_in_step();

// The text of a recipe in words (conformance/texts/recipe.hpp).
Bytes text_of_words(std::string_view recipe);

// Two texts that take the carry-less coder to each side of its least range, at any settings.
inline constexpr std::string_view kRangeJustTooNarrow =
    "literal(%16%AD%A3%C1%FD%3F%9Al%E42%D0WvO%2A%8A%F7%0Eq%E8%BB%8D%BFM%1E%1C5%83%FF%D4%CB%09%9D"
    "%CE%B8) ramp(6,first=65)";
inline constexpr std::string_view kRangeJustWideEnough = "literal(%139P%EC) ramp(6,first=65)";

}  // namespace pmzip::conformance
