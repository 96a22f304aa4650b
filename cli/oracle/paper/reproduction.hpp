#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "cli/oracle/paper/corpus.hpp"
#include "cli/oracle/paper/sheet.hpp"
#include "cli/oracle/support/progress.hpp"

namespace pmzip::oracle {

// Repeats the measurements behind one table or figure of a paper.
struct Reproduction {
  // The paper and the table, such as "dpm-1999:2".
  std::string_view id;
  std::vector<Sheet> (*run)(Corpus& corpus, const Progress& progress);
};

std::span<const Reproduction> reproductions();

}  // namespace pmzip::oracle
