#pragma once

#include <string>
#include <vector>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

struct VectorsOptions {
  std::string directory;
  // Names of codecs, or "frame". None means all.
  std::vector<std::string> sets;
  bool json = false;
};

Status run_vectors(const VectorsOptions& options);

}  // namespace pmzip::oracle
