#pragma once

// The rules of spec/carryless_coder.md.

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::carryless {

// Only ppmdh has a choice of coders.
inline bool is_used(const Codec& codec) { return !codec.has("coder") || codec.get("coder") == 1; }

// A scale above 2^15 takes a context of well over a hundred symbols.
inline bool has_large_scales(const Codec& codec) {
  return is_used(codec) && codec.get("memory") >= 3 * kKiB;
}

inline constexpr auto kRules = rule_list({
    event_rule("carryless_coder.scale_lowered", "carryless_coder 2",
               "The scale is greater than the range, and is lowered to it.", has_large_scales),
    plain_rule("carryless_coder.last_option_lowered", "carryless_coder 2",
               "The last option is taken, and has lost the width that the scale lost.",
               has_large_scales),
    plain_rule("carryless_coder.settled_byte", "carryless_coder 3",
               "Both ends of the range have the same top byte, which is shifted out.", is_used),
    plain_rule(
        "carryless_coder.unsettled_byte", "carryless_coder 3",
        "The range is below 2^24, but its ends differ in the top byte, so normalising stops.",
        is_used),
    event_rule("carryless_coder.underflow", "carryless_coder 3",
               "The range is below 2^15 with its top byte unsettled, and gives up its upper part.",
               is_used),
    plain_rule("carryless_coder.underflow_twice", "carryless_coder 3",
               "The range gives up a part twice after one choice.", is_used),
    plain_rule("carryless_coder.least_range_below", "carryless_coder 3",
               "The top byte is unsettled and the range is 2^15 - 1, the greatest that underflows.",
               is_used),
    plain_rule("carryless_coder.least_range_at", "carryless_coder 3",
               "The top byte is unsettled and the range is exactly 2^15, which is wide enough.",
               is_used),
    plain_rule("carryless_coder.third_shift", "carryless_coder 3",
               "One choice shifts out three bytes.", is_used),
    plain_rule("carryless_coder.flush", "carryless_coder 4",
               "The stream ends with the four bytes of low.", is_used),

    rejection_rule("carryless_coder.all_ones", "carryless_coder 1",
                   "The first four bytes are all 255.", is_used),
    rejection_rule("carryless_coder.point_beyond_scale", "carryless_coder 2",
                   "The point is not below the scale.", is_used),
    rejection_rule("carryless_coder.truncated", "carryless_coder 3",
                   "A byte is needed and none is left.", is_used),
    rejection_rule("carryless_coder.trailing_data", "carryless_coder 4",
                   "Bytes are left at the end.", is_used),
    rejection_rule("carryless_coder.bad_ending", "carryless_coder 4",
                   "The offset is not 0 at the end.", is_used),
});

}  // namespace pmzip::reference::carryless
