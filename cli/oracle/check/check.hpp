#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

// Numbers are as typed.
struct CheckOptions {
  std::string codec;
  std::optional<std::string> encoder;
  std::optional<std::string> decoder;
  std::string format = "raw";
  bool exact = false;
  bool good_only = false;
  std::string cases = "100";
  std::string seed = "1";
  std::optional<std::string> max_size;
  std::optional<std::string> fill_size;
  std::string timeout = "10";
  std::string shrink_runs = "400";
  std::optional<std::string> reject_status;
  std::string save = ".";
  std::vector<std::string> files;
  bool json = false;
  std::vector<std::string> dictionaries;
};

Status run_check(const CheckOptions& options);

}  // namespace pmzip::oracle
