#pragma once

// The rules of spec/sevenzip_coder.md.

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::sevenzip {

inline bool is_used(const Codec& codec) { return codec.get("coder") == 0; }

inline constexpr auto kRules = rule_list({
    plain_rule("sevenzip_coder.binary_first", "sevenzip_coder 2.2",
               "The first option of a binary choice is taken.", is_used),
    plain_rule(
        "sevenzip_coder.binary_second", "sevenzip_coder 2.2",
        "The second option of a binary choice is taken, and gets the division's remainder too.",
        is_used),
    decoder_rule("sevenzip_coder.bound_at", "sevenzip_coder 2.2",
                 "The offset equals the bound, which is the second option.", is_used),
    decoder_rule("sevenzip_coder.offset_in_remainder", "sevenzip_coder 2.2",
                 "The offset lies in the division's remainder, which a binary choice accepts.",
                 is_used),
    plain_rule("sevenzip_coder.shift", "sevenzip_coder 3",
               "The range is below 2^24, and is shifted.", is_used),
    plain_rule("sevenzip_coder.second_shift", "sevenzip_coder 3", "One choice needs two shifts.",
               is_used),
    plain_rule("sevenzip_coder.least_range_below", "sevenzip_coder 3",
               "The range is 2^24 - 1, the greatest that is shifted.", is_used),
    plain_rule("sevenzip_coder.least_range_at", "sevenzip_coder 3",
               "The range is exactly 2^24, and is not shifted.", is_used),
    plain_rule("sevenzip_coder.flush", "sevenzip_coder 4",
               "The stream ends with the last bytes of low.", is_used),
    encoder_rule("sevenzip_coder.carry", "sevenzip_coder 4.1",
                 "An addition to low carries into the bytes written.", is_used),
    encoder_event_rule("sevenzip_coder.carry_through", "sevenzip_coder 4.1",
                       "A carry turns bytes that were written as FF into 00.", is_used),
    encoder_rule("sevenzip_coder.long_carry", "sevenzip_coder 4.1",
                 "A carry passes through more FF bytes than a counter of 8 bits holds.", is_used),
    encoder_rule("sevenzip_coder.ff_stays", "sevenzip_coder 4.1",
                 "Two or more FF bytes are followed by another byte, and so stay as they are.",
                 is_used),
    encoder_rule("sevenzip_coder.ends_in_ff", "sevenzip_coder 4.1",
                 "The stream's last byte is FF, and must not be held back.", is_used),

    rejection_rule("sevenzip_coder.short_start", "sevenzip_coder 1",
                   "The stream has fewer than five bytes.", is_used),
    rejection_rule("sevenzip_coder.first_byte", "sevenzip_coder 1", "The first byte is not 0.",
                   is_used),
    rejection_rule("sevenzip_coder.all_ones", "sevenzip_coder 1",
                   "The four bytes after the first are all 255.", is_used),
    rejection_rule("sevenzip_coder.point_beyond_scale", "sevenzip_coder 2.1",
                   "The point is not below the scale.", is_used),
    rejection_rule("sevenzip_coder.truncated", "sevenzip_coder 3",
                   "A byte is needed and none is left.", is_used),
    rejection_rule("sevenzip_coder.trailing_data", "sevenzip_coder 4", "Bytes are left at the end.",
                   is_used),
    rejection_rule("sevenzip_coder.bad_ending", "sevenzip_coder 4",
                   "The offset is not 0 at the end.", is_used),
});

}  // namespace pmzip::reference::sevenzip
