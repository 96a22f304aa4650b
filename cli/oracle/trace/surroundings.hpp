#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "cli/oracle/support/divergence.hpp"
#include "conformance/rule_tally.hpp"

namespace pmzip::oracle {

// What the reference does around the place where someone's decoder went wrong.
//
// A decoder that was right for long has shown that it knows the rules that apply all the time. So
// the suspects are the rules that came into play last.
class Surroundings {
 public:
  // Decodes up to `reach`, which is past `offset`. `size` is as for `read_stream`.
  Surroundings(const Coding& coding, ByteView stream, std::uint64_t size, std::uint64_t offset,
               std::uint64_t reach);

  std::string text() const;
  void add_to(Json& report) const;

 private:
  using Entries = std::vector<conformance::RuleTally::Entry>;

  Divergence divergence_;
  // Of the rules before the place, those whose first use is the latest.
  Entries newest_;
  // After the place: the first event of each kind, and the rules that are new.
  Entries coming_;
};

}  // namespace pmzip::oracle
