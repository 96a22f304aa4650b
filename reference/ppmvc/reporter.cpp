#include "reference/ppmvc/reporter.hpp"

#include <algorithm>

#include "reference/ppmvc/rules.hpp"

namespace pmzip::reference::ppmvc {

void Reporter::search(ByteView done, const Record& record,
                      std::optional<Candidate> candidate) const {
  if (!trace_.reports_rules()) return;
  const bool is_full = record.pointers.size() == settings_.pointers;
  trace_.apply_if(record.pointers.empty(), kRules["ppmvc.first_visit"]);
  trace_.apply_if(is_full, kRules["ppmvc.pointer_dropped"]);
  for (const std::size_t pointer : record.pointers) {
    const std::size_t distance = done.size() - pointer;
    if (distance > settings_.window + 1) break;
    if (candidate && pointer >= candidate->pointer) continue;
    const std::size_t lml = left_match_length(done, pointer);
    if (distance > settings_.window) {
      trace_.apply_if(candidate ? lml > candidate->lml : lml >= record.min_lml,
                      kRules["ppmvc.just_past_window"]);
    } else if (!candidate) {
      trace_.apply_if(lml + 1 == record.min_lml, kRules["ppmvc.lml_just_short"]);
      trace_.apply_if(lml >= settings_.min_lml, kRules["ppmvc.lml_short_of_raised"]);
    } else if (lml == candidate->lml) {
      trace_.apply(lml == kMaxLml ? kRules["ppmvc.tie_at_greatest_lml"]
                                  : kRules["ppmvc.newest_of_equals"]);
      break;
    }
  }
  if (!candidate) return;

  const auto [pointer, lml] = *candidate;
  const std::size_t distance = done.size() - pointer;
  trace_.apply_if(distance == settings_.window, kRules["ppmvc.at_window"]);
  trace_.apply_if(distance >= 65536, kRules["ppmvc.far_candidate"]);
  if (pointer != record.pointers.front()) {
    trace_.apply(kRules["ppmvc.older_pointer_wins"]);
    trace_.apply_if(is_full && pointer == record.pointers.back(),
                    kRules["ppmvc.oldest_pointer_wins"]);
  }
  if (!settings_.tests_left) return;
  trace_.apply_if(distance + record.min_lml > settings_.window, kRules["ppmvc.lml_past_window"]);
  trace_.apply_if(lml == record.min_lml, kRules["ppmvc.lml_at_minlml"]);
  trace_.apply_if(lml == pointer, kRules["ppmvc.lml_at_text_start"]);
  trace_.apply_if(lml == kMaxLml, kRules["ppmvc.greatest_lml"]);
}

void Reporter::right_match(std::size_t rml) const {
  const bool covers_divisor = rml >= settings_.divisor;
  trace_.apply_if(rml + 1 == settings_.min_rml && covers_divisor, kRules["ppmvc.rml_just_short"]);
  if (rml < settings_.min_rml) return;
  trace_.apply_if(rml == settings_.min_rml, kRules["ppmvc.rml_at_minrml"]);
  trace_.apply_if(!covers_divisor, kRules["ppmvc.rml_below_divisor"]);
  trace_.apply_if(covers_divisor && rml % settings_.divisor > 0, kRules["ppmvc.rml_rounded_down"]);
}

void Reporter::group(std::size_t position, const Record& record, Candidate candidate,
                     std::size_t group) {
  const std::size_t length = group * settings_.divisor;
  const std::size_t distance = position - candidate.pointer;
  trace_.apply(group > 0 ? kRules["ppmvc.match"] : kRules["ppmvc.miss"]);
  trace_.apply_if(group == std::max(settings_.min_rml / settings_.divisor, 1U),
                  kRules["ppmvc.least_group"]);
  trace_.apply_if(group == kMaxGroup - 1, kRules["ppmvc.group_254"]);
  trace_.apply_if(group == kMaxGroup, kRules["ppmvc.group_255"]);
  trace_.apply_if(position == continues_at_, kRules["ppmvc.continued"]);
  trace_.apply_if(length > distance, kRules["ppmvc.overlap"]);
  trace_.apply_if(position + length == size_, kRules["ppmvc.match_to_text_end"]);
  trace_.apply_if(counts_outlived_restart_, kRules["ppmvc.group_after_restart"]);
  if (group == kMaxGroup) continues_at_ = position + length;
  has_coded_group_ = true;
  trace_.step({.section = "ppmvc 3.2",
               .choice = group > 0 ? "match" : "miss",
               .offset = position,
               .length = length,
               .order = settings_.model.order,
               .source = "match"},
              {{"group", group},
               {"distance", distance},
               {"lml", candidate.lml},
               {"minlml", record.min_lml}});
}

void Reporter::records_lost(std::size_t count) {
  trace_.apply(kRules["ppmvc.records_lost"], {{"records", count}});
  counts_outlived_restart_ = has_coded_group_;
}

}  // namespace pmzip::reference::ppmvc
