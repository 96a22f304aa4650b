#pragma once

#include <string_view>

#include "pmzip/bytes.hpp"

// Texts that are made to reach rare states of PPMd's model, in either variant.
namespace pmzip::conformance {

// The context "ab" sees `rare` once each, and then nothing but `common` in turn.
Bytes skewed_text(std::string_view rare, std::string_view common);
// In variant I at order 2, the carry-less coder has to lower a scale.
Bytes text_with_scale_above_range();
// Every byte follows "ab", and then some do again. The text ends in that context.
Bytes text_with_full_context();
// Each round gives every context of order 1 one more entry, and no pair of bytes comes twice.
Bytes text_with_lists_in_step();

}  // namespace pmzip::conformance
