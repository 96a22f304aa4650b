#pragma once

#include <vector>

#include "cli/oracle/paper/corpus.hpp"
#include "cli/oracle/paper/sheet.hpp"
#include "cli/oracle/support/progress.hpp"

// The variants of LZ77-PM, beside what the papers say of them.
namespace pmzip::oracle {

std::vector<Sheet> sliding_windows(Corpus& corpus, const Progress& progress);
std::vector<Sheet> escapes_and_lengths(Corpus& corpus, const Progress& progress);

}  // namespace pmzip::oracle
