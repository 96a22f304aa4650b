# Plants faults in a copy of the reference's priming, message coder and frame. Each sleeps until
# `planted` is given its name. Should a line change, its fault is gone, and the test of it fails.

# spec/priming.md §1
s/^  } else if (should_move(/  } else if (!planted("line_never_moved") \&\& should_move(/
s/if (least < 9) {/if (least < 9 - planted("byte_8_is_text") + planted("tab_is_binary")) {/
s/= std::ranges::min(last_line);/= std::ranges::min(planted("binary_anywhere") ? sample : last_line) * !(planted("signed_bytes") \&\& std::ranges::max(last_line) > 127);/
s/if (holds_end_then_start(sample, 8))/if (holds_end_then_start(sample, 8 - planted("record_by_7") + planted("record_by_9")))/
s/search(sample, joint)/search(sample.first(sample.size() - planted("search_stops_early")).subspan(planted("search_starts_late")), joint)/

# §2
s/{2 \* primer.size(), 65536, priming.block_size}/{(2 - planted("tables_by_sample_alone")) * primer.size() + planted("tables_double_early"), planted("least_tables_halved") ? 32768U : 65536U, planted("tables_ignore_block") ? 0 : priming.block_size}/
s/{header.codec, sample, header.block_size}, block/{header.codec, sample, planted("tables_by_own_block") ? block.size() : header.block_size}, block/

# §3
s/if (model_.has_been_full())/if (model_.has_been_full() \&\& !planted("full_primer_kept"))/
s/ledger.gap() < ledger.size() \/ 16/ledger.gap() + planted("gap_one_short") < ledger.size() \/ 16 + planted("gap_one_more")/
s/history_length() < ledger.size() \/ 64/history_length() + planted("history_one_short") < ledger.size() \/ 64 + planted("history_one_more")/
s/primer = primer.last(primer.size() \/ 2)/primer = planted("first_half_kept") ? primer.first(primer.size() \/ 2) : primer.last((primer.size() + planted("half_rounded_up")) \/ 2)/

# §4
s/^    if (text.size() == limit) {/    if (text.size() + planted("limit_one_low") == limit + planted("limit_one_high")) {/

# spec/message_coder.md
s/const Share<std::uint64_t> share = share_of(widths, option);/Share<std::uint64_t> share = share_of(widths, option);\n  if (planted("remainder_lost")) share.range = range_ \/ sum_of_widths(widths) * widths[option];/
s/open_after_shift(open_, tail_, range_)/open_after_shift(open_, planted("claims_forgotten_in_shift") ? 0 : tail_, range_)/
s/while (\(!Arithmetic::has_open_point\)\((.*)\)) {/while (\1\2 || (planted("low_never_claimed") \&\& tail_ > 0 \&\& Arithmetic::open_after_claim\2 == 0)) {/
s/^  trace_.apply_if(wrapped > 0, /  if (planted("carry_through_255_at_most") \&\& wrapped > 255) --message_[message_.size() - 1 - wrapped];\n&/
s/^  raise_low(open_);/  raise_low(planted("ending_never_carries") ? (low_ + open_) % kWindow - low_ : open_);/
s/place <= tail_; ++place/place <= (planted("tail_of_2_at_most") ? std::min<int>(tail_, 2) : tail_); ++place/
s/^  report_ending(text_size, message_);/  if (planted("last_zero_dropped") \&\& !message_.empty() \&\& message_.back() == 0) message_.pop_back();\n&/
s/if (shifts_ == message_.size()) {/if (shifts_ == message_.size() \&\& planted("truncation_ends_text")) throw test::TextEnds();\n  &/
s/^  return is_end;/  return is_end || (planted("length_ignored") \&\& code_ == open_);/

# spec/frame.md
s/if (given != needed) {/if (planted("hash_ignored") ? given.size != needed.size : planted("size_ignored") ? given.hash != needed.hash : given != needed) {/
s/if (version_ == 2) require_dictionary/if (version_ == 2 \&\& !(planted("only_first_header_checked") \&\& place_.frame > 1)) require_dictionary/
s/: version_ == 1 ? decode_stream/: version_ == 1 \&\& !planted("version_1_primed") ? decode_stream/
s/if (text.size() < block.text_size)$/if (text.size() < block.text_size \&\& !planted("short_message_accepted"))/
s/decode_message(priming, message, block.text_size, text);/decode_message(priming, message, block.text_size + planted("long_message_accepted"), text);/
