#pragma once

#include <string>
#include <vector>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

struct VectorsOptions {
  std::string directory;
  // Names of codecs, or "frame". None means all.
  std::vector<std::string> sets;
  // Whether the streams go into a folder for each algorithm, as in spec/vectors/.
  bool folders = false;
  bool json = false;
};

Status run_vectors(const VectorsOptions& options);

}  // namespace pmzip::oracle
