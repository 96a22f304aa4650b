#pragma once

#include <string>
#include <vector>

#include "cli/oracle/support/display.hpp"
#include "cli/oracle/support/json.hpp"
#include "pmzip/bytes.hpp"
#include "pmzip/trace.hpp"

namespace pmzip::oracle {

// A step of the reference with the bytes that it speaks of.
struct TracedStep : reference::Step {
  // `whole` is the text that the step's offset counts in.
  TracedStep(const reference::Step& step, ByteView whole);

  Bytes context;
  Bytes text;
};

// "index=5 entries=12".
std::string format_fields(const reference::Step& step);
// "spec/lzw.md section 3.2" for "lzw 3.2".
std::string cite(std::string_view section);

inline constexpr std::string_view kStepAlignment = "rrrlllrll";
Table::Row step_heading();
Table::Row step_row(const TracedStep& step);
Json to_json(const TracedStep& step);

}  // namespace pmzip::oracle
