#pragma once

#include <string>
#include <vector>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

struct PaperOptions {
  std::string corpus;
  // Each names a table, or a paper for all of its tables. None means all.
  std::vector<std::string> tables;
  bool progress = false;
  bool markdown = false;
  bool json = false;
};

Status run_paper(const PaperOptions& options);

}  // namespace pmzip::oracle
