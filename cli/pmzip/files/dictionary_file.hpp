#pragma once

#include <string>

#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/options/options.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip::cli {

/// The file that -D names.
struct DictionaryFile {
  /// Whether `other` is this very file, under any name.
  bool is(const FileStatus& other) const { return same_file(status, other); }
  bool is_at(const std::string& path) const;

  Dictionary dictionary;
  FileStatus status;
};

/// Throws a fatal `Problem` if the file cannot be read, or is too large.
DictionaryFile read_dictionary(const std::string& path, const Options& options);

}  // namespace pmzip::cli
