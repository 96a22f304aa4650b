#pragma once

#include <string>
#include <vector>

#include "cli/pmzip/options/options.hpp"

namespace pmzip::cli {

std::string base_name(const std::string& path);

/// `path` less the suffix of a compressed file, if it has one.
std::string without_suffix(const Options& options, const std::string& path);

/// Whether the name marks a compressed file.
bool has_suffix(const Options& options, const std::string& path);

/// The output that is named after `path`. Skips a file whose name does not suit the operation.
std::string output_path_for(const Options& options, const std::string& path);

std::vector<std::string> read_names(const NameList& list);

/// The paths of a directory's entries, sorted.
std::vector<std::string> entries_of(const std::string& directory);

}  // namespace pmzip::cli
