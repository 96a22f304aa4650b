#pragma once

#include <optional>
#include <string>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

struct StatsOptions {
  std::string codec;
  std::string file;
  bool json = false;
  std::optional<std::string> dictionary;
};

Status run_stats(const StatsOptions& options);

}  // namespace pmzip::oracle
