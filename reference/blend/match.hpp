#pragma once

// spec/blend.md §5 and §9.2: an earlier place that the text has lately been repeating, whose next
// byte is a good guess. `text` is always the text before the present position.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "pmzip/bytes.hpp"
#include "reference/blend/basics.hpp"
#include "reference/blend/rules.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::blend {

class Match {
 public:
  Match(int table_bits, const Trace& trace)
      : trace_(trace), table_bits_(table_bits), positions_(std::size_t{1} << table_bits) {}

  bool exists() const { return pointer_ != 0; }
  std::uint8_t predicted_byte(ByteView text) const { return text[pointer_]; }
  int length() const { return length_; }
  int misses() const { return misses_; }

  // §5.1: the rival is the last position that had the same hash. It takes over if at least 8 bytes
  // before it agree with those before this position, and more than the present match has.
  void search(ByteView text, std::uint64_t trail) {
    std::uint32_t& position = positions_[index(11, trail, 0, table_bits_)];
    const std::size_t rival = position;
    position = static_cast<std::uint32_t>(text.size());
    const std::size_t most = std::min<std::size_t>(32, rival);
    std::size_t common = 0;
    while (common < most && text[rival - 1 - common] == text[text.size() - 1 - common]) ++common;
    const bool takes_over = common >= 8 && static_cast<int>(common) > length_;
    if (common >= 7 && trace_.reports_rules()) report_rival(text, rival, common, takes_over);
    if (takes_over) {
      pointer_ = rival;
      length_ = static_cast<int>(common);
      misses_ = 0;
    }
  }

  // §5.2: the length on a scale of 1 to 15, which is finest where matches are most common.
  int grade() const {
    if (length_ < 16) return 1 + length_ / 2;
    if (length_ < 32) return 5 + length_ / 4;
    return 13 + one_if(length_ >= 64) + one_if(length_ >= 256);
  }

  // §9.2: a match outlives a wrong byte, since a near-copy often goes on after it. Its misses are
  // forgiven after 17 right bytes in a row, and at the 13th it is dropped.
  void move_on(ByteView text, std::uint8_t byte) {
    if (!exists()) return;
    if (predicted_byte(text) == byte) {
      ++length_;
    } else {
      trace_.apply(kRules["blend.miss"]);
      trace_.apply_if(length_ == 16 && misses_ > 0, kRules["blend.miss_before_forgiving"]);
      length_ = 0;
      ++misses_;
    }
    trace_.apply_if(length_ > 16 && misses_ > 0, kRules["blend.misses_forgiven"]);
    if (length_ > 16) misses_ = 0;
    trace_.apply_if(misses_ == 12, kRules["blend.most_misses"]);
    if (misses_ > 12) trace_.apply(kRules["blend.match_dropped"], {{"pointer", pointer_}});
    pointer_ = misses_ > 12 ? 0 : pointer_ + 1;
  }

 private:
  void report_rival(ByteView text, std::size_t rival, std::size_t common, bool takes_over) const {
    if (!takes_over) {
      if (rival == pointer_) return;
      trace_.apply_if(common == 7 && length_ < 7, kRules["blend.rival_too_short"]);
      trace_.apply_if(common >= 8 && static_cast<int>(common) == length_,
                      kRules["blend.rival_only_equal"]);
      return;
    }
    trace_.apply(kRules["blend.match_found"],
                 {{"pointer", rival}, {"length", common}, {"was", length_}});
    trace_.apply_if(common == 8, kRules["blend.shortest_match"]);
    trace_.apply_if(exists() && misses_ > 0, kRules["blend.rival_clears_misses"]);
    trace_.apply_if(rival >= 65536, kRules["blend.far_rival"]);
    trace_.apply_if(common == rival, kRules["blend.rival_at_text_start"]);
    trace_.apply_if(common == 32 && rival > 32 && text[rival - 33] == text[text.size() - 33],
                    kRules["blend.rival_cut_at_32"]);
  }

  const Trace& trace_;
  int table_bits_;
  std::vector<std::uint32_t> positions_;
  std::size_t pointer_ = 0;
  int length_ = 0;
  int misses_ = 0;
};

}  // namespace pmzip::reference::blend
