#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

struct RulesOptions {
  std::string codec;
  std::string format = "raw";
  std::vector<std::string> files;
  bool json = false;
  std::optional<std::string> dictionary;
};

Status run_rules(const RulesOptions& options);

}  // namespace pmzip::oracle
