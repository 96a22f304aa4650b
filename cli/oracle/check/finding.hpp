#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/check/trial.hpp"
#include "cli/oracle/support/divergence.hpp"

namespace pmzip::oracle {

// A failure as the user is told of it: located among the reference's steps, and saved.
class Finding {
 public:
  // `first_size` is that of the input before it was shrunk.
  Finding(const Subject& subject, Failure failure, std::size_t first_size);

  // Writes the input and both outputs to a new directory within `parent`. Throws `Trouble`.
  void save(const std::string& parent);

  std::string text() const;
  Json json() const;

 private:
  std::string summary() const;
  Table facts() const;
  std::string repeat_command() const;
  std::string trace_command() const;

  Subject subject_;
  Failure failure_;
  std::size_t first_size_;
  Divergence divergence_;
  std::vector<std::string> near_misses_;
  std::optional<std::string> directory_;
};

}  // namespace pmzip::oracle
