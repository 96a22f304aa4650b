#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "corpus.hpp"
#include "progress.hpp"
#include "sheet.hpp"

namespace pmzip::oracle {

// Repeats the measurements behind one table or figure of a paper.
struct Reproduction {
  // The paper and the table, such as "dpm-1999:2".
  std::string_view id;
  std::vector<Sheet> (*run)(Corpus& corpus, const Progress& progress);
};

std::span<const Reproduction> reproductions();

}  // namespace pmzip::oracle
