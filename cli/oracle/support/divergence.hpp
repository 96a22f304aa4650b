#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/support/coding.hpp"

namespace pmzip::oracle {

// The place among the reference's steps where another implementation goes wrong.
struct Divergence {
  // The first bit in which two streams differ.
  std::optional<std::uint64_t> bit;
  // The last few events of the model before the place, and the last of each kind, however far back.
  std::vector<TracedRule> events;
  // The steps that lead up to the place.
  std::vector<TracedStep> before;
  // The step that the reference takes there. There is none past its last step.
  std::optional<TracedStep> expected;
  // What the reference reads there in the other's stream: a different step, or a fault.
  std::optional<TracedStep> found;
  std::optional<Fault> fault;
};

// Reads an encoder's stream back beside the one expected of it. `size` is as for `read_stream`.
Divergence compare_streams(const Coding& coding, ByteView expected, ByteView actual,
                           std::uint64_t size);

// How to read a long stream on the way to a place.
struct Watch {
  // As for `read_stream`.
  std::uint64_t from = 0;
  // Reading goes on past the place, up to this offset.
  std::uint64_t until = 0;
  reference::RuleListener on_rule;
};

// The step that gives the byte at `offset` of a stream's text; past the text, the last steps.
Divergence find_offset(const Coding& coding, ByteView stream, std::uint64_t size,
                       std::uint64_t offset, const Watch& watch = {});

// The section that specifies the place, or nothing.
std::string_view section_of(const Divergence& divergence);
// Indented lines, with a table of the steps. `other` labels the step that was found.
std::string describe(const Divergence& divergence, std::string_view other);
Json to_json(const Divergence& divergence);

}  // namespace pmzip::oracle
