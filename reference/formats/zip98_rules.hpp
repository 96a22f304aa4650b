#pragma once

// The rules of spec/zip98.md.

#include "reference/ppmii/rule_tools.hpp"

namespace pmzip::reference::zip98 {

inline constexpr auto kRules = rule_list({
    plain_rule("zip98.end_marker", "zip98 1", "The end marker is an escape from the root."),
    plain_rule("zip98.end_marker_above_root", "zip98 1",
               "The end marker is an escape from another context that has all 256 symbols."),
    plain_rule("zip98.properties", "zip98 2", "The stream starts with the properties word."),
    plain_rule("zip98.highest_order", "zip98 2", "The order is 16, which fills its four bits.",
               ppmii::order_from<16>),
    plain_rule("zip98.memory_in_both_bytes", "zip98 2",
               "The memory is above 16 MiB, so its field reaches into the word's second byte.",
               ppmii::memory_from<17 * kMiB>),
    plain_rule("zip98.method_cutoff", "zip98 2", "The method is 1, for cut-off.", ppmii::cuts_off),
    rejection_rule("zip98.half_word", "zip98 2", "The stream has fewer than two bytes."),
    rejection_rule("zip98.order_1", "zip98 2", "The order is 1."),
    rejection_rule("zip98.unknown_method", "zip98 2", "The method is above 2."),
    rejection_rule("zip98.freeze", "zip98 2", "The method is 2, which is not supported."),
});

}  // namespace pmzip::reference::zip98
