#pragma once

#include <string>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

struct StatsOptions {
  std::string codec;
  std::string file;
  bool json = false;
};

Status run_stats(const StatsOptions& options);

}  // namespace pmzip::oracle
