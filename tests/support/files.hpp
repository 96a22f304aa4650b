#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "pmzip/bytes.hpp"

namespace pmzip::test {

// Throws if the file cannot be read.
Bytes read_file(const std::string& path);
// Takes a path from the repository's root.
std::string source_path(std::string_view path);

bool have_corpus();
// Take a name such as "calgary/bib".
std::string corpus_path(std::string_view name);
Bytes corpus_file(std::string_view name);
// The names of the files in a set such as "calgary", sorted.
std::vector<std::string> corpus_set(std::string_view set);

}  // namespace pmzip::test

// Starts each test of a Corpus* suite.
#define PMZIP_NEED_CORPUS() \
  if (!pmzip::test::have_corpus()) GTEST_SKIP() << "skipped: set PMZIP_CORPUS (see ci/corpus)"
