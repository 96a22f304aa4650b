#pragma once

#include <string>
#include <vector>

#include "cli/oracle/support/display.hpp"
#include "cli/oracle/support/json.hpp"
#include "pmzip/bytes.hpp"
#include "pmzip/rules.hpp"
#include "pmzip/trace.hpp"

namespace pmzip::oracle {

// A step of the reference with the bytes that it speaks of.
struct TracedStep : reference::Step {
  // `whole` is the text that the step's offset counts in.
  TracedStep(const reference::Step& step, ByteView whole);

  Bytes context;
  Bytes text;
};

// Lanes take turns on different parts of the text, so their steps are not in its order.
bool is_of_lane(const reference::Step& step);

// A firing of a rule that can be kept.
struct TracedRule {
  explicit TracedRule(const reference::Firing& firing);
  // Must not outlive this.
  reference::Firing firing() const { return {rule, offset, position, fields}; }

  const reference::Rule* rule;
  std::uint64_t offset;
  double position;
  std::vector<reference::RuleField> fields;
};

// "index=5 entries=12".
std::string format_fields(std::span<const reference::RuleField> fields);
// "spec/lzw.md section 3.2" for "lzw 3.2".
std::string cite(std::string_view section);

inline constexpr std::string_view kStepAlignment = "rrrlllrll";
Table::Row step_heading();
Table::Row step_row(const TracedStep& step);
// In the columns of the steps.
Table::Row step_row(const TracedRule& traced);
Json to_json(const TracedStep& step);
Json to_json(const reference::Rule& rule);
Json to_json(const std::vector<TracedRule>& rules);

}  // namespace pmzip::oracle
