#pragma once

// The rules of ppmvc2 and blend are listed with those codecs, and `check` tries them there.

#include <cstdint>

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::pick {

// Whether a piece can have this many bytes, and the method can hinge on it.
template <std::uint64_t kSize>
bool piece_decides(const Codec& codec) {
  return codec.get("tolerance") < 100 && codec.get("piece") >= kSize;
}

inline bool tolerates_some(const Codec& codec) { return codec.get("tolerance") > 0; }

// A text of one byte has B = 2.
inline bool has_bits_to_spare(const Codec& codec) { return codec.get("bits") > 2; }

// The largest tables of blend take 1 GiB.
inline bool memory_limits_blend(const Codec& codec) { return codec.get("memory") < kGiB; }

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("pick.empty_stream", "pick 2", "An empty text has an empty stream, without a method."),
  plain_rule("pick.method0", "pick 2", "The method is 0, and ppmvc2 codes the text."),
  plain_rule("pick.method1", "pick 2", "The method is 1, and blend codes the text at effort 1."),
  plain_rule("pick.method2", "pick 2", "The method is 2, and blend codes the text at effort 2."),
  event_rule("pick.ppmvc_restart", "pick 2", "The model of ppmvc2 fills `memory`, and restarts."),
  plain_rule("pick.ppmvc_match", "pick 2", "ppmvc2 codes a match, with the default divisor of `order`."),
  plain_rule("pick.ppmvc_miss", "pick 2", "ppmvc2 codes the group 0, with the default least lengths of `order`."),
  plain_rule("pick.blend_memory", "pick 2", "`memory` limits the tables of blend.", memory_limits_blend),
  plain_rule("pick.blend_skip", "pick 2", "Under method 1, a match of `skip` bytes is asked alone."),
  plain_rule("pick.doubled_skip", "pick 2", "Under method 2, a match of twice `skip` bytes is asked alone."),
  plain_rule("pick.blend_candidates", "pick 2", "blend has had `candidates` bytes refused, and offers no more."),
  plain_rule("pick.blend_ceiling", "pick 2", "A count of blend exceeds `ceiling`."),
  encoder_rule("pick.small_tables", "pick 3.1", "The size of the text keeps B below `bits`.", has_bits_to_spare),
  encoder_rule("pick.full_tables", "pick 3.1", "B equals `bits`."),
  encoder_rule("pick.usual_piece", "pick 4.1", "A piece shows no sign."),
  encoder_rule("pick.unusual_piece", "pick 4.1", "A piece shows a sign, and is unusual."),
  encoder_rule("pick.short_piece_decides", "pick 4.1", "The method hinges on a last piece that is shorter than the others.", piece_decides<2>),
  encoder_rule("pick.nearly_binary", "pick 4.1", "The method hinges on a usual piece, in which exactly 1 byte in 64 is a gap.", piece_decides<64>),
  encoder_rule("pick.just_binary", "pick 4.1", "The method hinges on a piece whose only sign is binary, by the least margin.", piece_decides<63>),
  encoder_rule("pick.nearly_numeric", "pick 4.1", "The method hinges on a usual piece, in which exactly 2 bytes in 5 are digits.", piece_decides<5>),
  encoder_rule("pick.just_numeric", "pick 4.1", "The method hinges on a piece whose only sign is numeric, by the least margin.", piece_decides<2>),
  encoder_rule("pick.nearly_regular", "pick 4.1", "The method hinges on a usual piece, in which exactly 2 bytes in 3 are hits.", piece_decides<3>),
  encoder_rule("pick.just_regular", "pick 4.1", "The method hinges on a piece whose only sign is regular, by the least margin.", piece_decides<1>),
  encoder_rule("pick.nearly_noisy", "pick 4.1", "The method hinges on a usual piece with exactly 1 hit for 8 known positions.", piece_decides<8>),
  encoder_rule("pick.just_noisy", "pick 4.1", "The method hinges on a piece whose only sign is noisy, by the least margin.", piece_decides<1>),
  encoder_rule("pick.nearly_drifting", "pick 4.1", "The method hinges on a usual piece, for which the two sides of drifting are equal.", piece_decides<5>),
  encoder_rule("pick.just_drifting", "pick 4.1", "The method hinges on a piece whose only sign is drifting, by the least margin.", piece_decides<4>),
  encoder_rule("pick.nearly_copied", "pick 4.1", "The method hinges on a usual piece, in which exactly 2 anchors in 5 are copies.", piece_decides<5>),
  encoder_rule("pick.just_copied", "pick 4.1", "The method hinges on a piece whose only sign is copied, by the least margin.", piece_decides<2>),
  encoder_rule("pick.nearly_wide", "pick 4.2", "Exactly 1 byte in 4 is a gap, so the text is not wide."),
  encoder_rule("pick.just_wide", "pick 4.2", "The text is wide by the least margin."),
  encoder_rule("pick.nearly_numbers", "pick 4.2", "Exactly half of the bytes are digits, so the text is not numbers."),
  encoder_rule("pick.just_numbers", "pick 4.2", "The text is numbers by the least margin."),
  encoder_rule("pick.method2_though_tolerated", "pick 4.2", "The text is wide or numbers, though its unusual pieces are within the tolerance.", tolerates_some),
  encoder_rule("pick.within_tolerance", "pick 4.2", "The text has unusual pieces, and is prose all the same.", tolerates_some),
  encoder_rule("pick.at_tolerance", "pick 4.2", "Exactly `tolerance` percent of the text is unusual, so it is prose.", tolerates_some),
  encoder_rule("pick.just_past_tolerance", "pick 4.2", "The text is structured, and would be prose with one unusual byte fewer.", piece_decides<1>),
  rejection_rule("pick.stream_for_nothing", "pick 5", "The size is 0, and the stream is not empty."),
  rejection_rule("pick.no_method", "pick 5", "The size is not 0, and the stream is empty."),
  rejection_rule("pick.method_just_past", "pick 5", "The method is 3."),
  rejection_rule("pick.bad_method", "pick 5", "The method is above 3."),
  rejection_rule("pick.ppmvc_rejects", "pick 5", "ppmvc2 rejects the rest of the stream."),
  rejection_rule("pick.blend_rejects", "pick 5", "blend rejects the rest of the stream."),
});
// clang-format on

}  // namespace pmzip::reference::pick
