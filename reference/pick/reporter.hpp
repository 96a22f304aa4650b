#pragma once

// Tells the trace the steps and the rules of pick. It decides no bit.

#include "reference/pick/choice.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::pick {

// Goes through the survey again, to find the conditions on which the method hinged.
void report_survey(const settings::Pick& settings, ByteView text, const Totals& totals,
                   const Trace& trace);

// Reports the method's byte, and gives the trace for the method's codec. That passes every step on
// to `trace`, and of the codec's rules only those that show one of pick's settings at work.
Trace report_method(Method method, Trace& trace);

// Throws the error of the method's codec, with the section that gave it among its words.
[[noreturn]] void reject_for_method(Method method, const Violation& violation, const Trace& trace);

}  // namespace pmzip::reference::pick
