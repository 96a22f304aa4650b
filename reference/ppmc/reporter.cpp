#include "reference/ppmc/reporter.hpp"

#include <algorithm>
#include <utility>

#include "reference/ppmc/rules.hpp"

namespace pmzip::reference::ppmc {

// Whether the model has restarted shows only in the bytes that follow.
void Reporter::begin_byte(ByteView before) {
  escaped_ = false;
  trace_.apply_if(std::cmp_less(before.size(), settings_.order), kRules["ppmc.short_context"]);
  trace_.apply_if(entries_ + 1 == settings_.entries, kRules["ppmc.one_below_limit"]);
  if (entries_ < settings_.entries) return;
  trace_.apply(entries_ == settings_.entries ? kRules["ppmc.restarted_at_limit"]
                                             : kRules["ppmc.restarted_past_limit"]);
  const ByteView context = before.last(std::min<std::size_t>(settings_.order, before.size()));
  restart_context_.assign(context.begin(), context.end());
}

void Reporter::choice(ByteView before, int order, const Context& context, const Weights& weights,
                      std::size_t option) {
  const bool is_found = option < context.size();
  const std::int64_t total = total_of(weights);
  if (is_found) {
    found(before, order);
  } else {
    trace_.apply(escaped_ ? kRules["ppmc.further_escape"] : kRules["ppmc.escape"]);
    escaped_ = true;
  }
  trace_.apply_if(context.size() == 256, kRules["ppmc.full_list"]);
  trace_.apply_if(context.halvings() == 1, kRules["ppmc.halved_list"]);
  trace_.apply_if(context.halvings() > 1, kRules["ppmc.twice_halved_list"]);
  trace_.apply_if(weights.front() >= 256, kRules["ppmc.count_past_8_bits"]);
  trace_.apply_if(weights.front() >= 32768, kRules["ppmc.count_past_15_bits"]);
  trace_.apply_if(total >= 65536, kRules["ppmc.total_past_16_bits"]);
  trace_.step({.section = "ppmc 5.1",
               .choice = is_found ? "symbol" : "escape",
               .offset = before.size(),
               .length = is_found ? 1U : 0U,
               .order = order},
              {{"option", option}, {"weight", weights[option]}, {"total", total}});
}

void Reporter::found(ByteView before, int order) const {
  if (!trace_.reports_rules()) return;
  trace_.apply(escaped_ ? kRules["ppmc.found_after_escape"] : kRules["ppmc.found"]);
  trace_.apply_if(entries_ > 65536, kRules["ppmc.large_model"]);
  trace_.apply_if(restarts_ == 1, kRules["ppmc.found_after_restart"]);
  trace_.apply_if(restarts_ > 1, kRules["ppmc.found_after_later_restart"]);
  if (order == 0) return;
  const ByteView context = before.last(order);
  trace_.apply(kRules["ppmc.update_exclusion"]);
  trace_.apply_if(std::ranges::max(context) == 0, kRules["ppmc.zero_context"]);
  trace_.apply_if(context.back() > 127, kRules["ppmc.high_context"]);
  trace_.apply_if(order >= 5, kRules["ppmc.long_context"]);
  trace_.apply_if(order == 8, kRules["ppmc.longest_context"]);
  trace_.apply_if(std::ranges::equal(context, restart_context_),
                  kRules["ppmc.context_across_restart"]);
}

void Reporter::literal(std::size_t position, std::uint8_t byte, std::int64_t total) {
  trace_.apply(escaped_ ? kRules["ppmc.literal_after_escape"] : kRules["ppmc.literal"]);
  trace_.apply_if(total == 1, kRules["ppmc.last_literal"]);
  trace_.step({.section = "ppmc 5.2", .choice = "literal", .offset = position, .length = 1},
              {{"byte", byte}, {"total", total}});
}

void Reporter::count(int order, const Context& context, const Counted& counted) const {
  if (!trace_.reports_rules()) return;
  trace_.apply_if(counted.is_new, kRules["ppmc.new_entry"]);
  trace_.apply_if(!counted.is_new && counted.moved == 0, kRules["ppmc.count_in_place"]);
  trace_.apply_if(counted.moved == 1, kRules["ppmc.swap_with_neighbour"]);
  trace_.apply_if(counted.moved > 1, kRules["ppmc.swap_over_others"]);
  trace_.apply_if(counted.sum + 1 == settings_.ceiling, kRules["ppmc.sum_below_ceiling"]);
  if (!counted.halved) return;
  const std::int64_t left = total_of(context.counts());
  trace_.apply(
      kRules["ppmc.halve"],
      {{"order", order}, {"entries", context.size()}, {"sum", counted.sum}, {"left", left}});
  trace_.apply_if(counted.is_new, kRules["ppmc.halve_for_new_entry"]);
  trace_.apply_if(counted.rounded_up, kRules["ppmc.halve_odd_count"]);
  trace_.apply_if(left >= settings_.ceiling, kRules["ppmc.halve_only_once"]);
}

void Reporter::end_byte(std::size_t entries) {
  entries_ = entries;
  if (entries < settings_.entries) return;
  ++restarts_;
  trace_.apply(kRules["ppmc.restart"], {{"entries", entries}, {"restarts", restarts_}});
}

}  // namespace pmzip::reference::ppmc
