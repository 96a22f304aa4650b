#pragma once

#include <cstddef>
#include <optional>

#include "common/settings/ppmvc.hpp"
#include "reference/ppmvc/record.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::ppmvc {

// Tells the trace the groups of a text, and the rules that they meet. It decides no bit.
class Reporter {
 public:
  Reporter(const settings::Ppmvc& settings, std::size_t size, Trace& trace)
      : settings_(settings), size_(size), trace_(trace) {}

  // `record` has been searched at the end of `done`, and has not yet changed.
  void search(ByteView done, const Record& record, std::optional<Candidate> candidate) const;
  // An encoder has measured the candidate's right match.
  void right_match(std::size_t rml) const;
  void group(std::size_t position, const Record& record, Candidate candidate, std::size_t group);
  void records_lost(std::size_t count);

 private:
  settings::Ppmvc settings_;
  std::size_t size_;
  Trace& trace_;
  // Where the last match with the group 255 ended, or 0.
  std::size_t continues_at_ = 0;
  bool has_coded_group_ = false;
  bool counts_outlived_restart_ = false;
};

}  // namespace pmzip::reference::ppmvc
