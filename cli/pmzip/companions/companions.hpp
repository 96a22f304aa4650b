#pragma once

#include <string>
#include <vector>

// pmzgrep and pmzless are this program under other names. Each returns its exit status.
namespace pmzip::cli {

int run_pmzgrep(std::vector<std::string> words);
int run_pmzless(std::vector<std::string> words);

}  // namespace pmzip::cli
