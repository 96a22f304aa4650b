#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

// Sizes and offsets are as typed.
struct ExplainOptions {
  std::vector<std::string> codecs;
  std::string file;
  std::optional<std::string> output;
  std::string from = "0";
  std::string length = "64KiB";
  bool json = false;
  std::optional<std::string> dictionary;
};

Status run_explain(const ExplainOptions& options);

}  // namespace pmzip::oracle
