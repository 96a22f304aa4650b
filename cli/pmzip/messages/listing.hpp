#pragma once

#include <optional>
#include <string>
#include <vector>

#include "archive/archive.hpp"
#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/options/options.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip::cli {

/// Of a frame, a file, or all files. An archive counts as one frame, and its streams as blocks.
struct Summary {
  std::uint64_t frames = 0;
  std::uint64_t blocks = 0;
  std::uint64_t compressed_size = 0;
  std::uint64_t uncompressed_size = 0;
  /// The largest among the frames.
  std::uint64_t block_size = 0;
  std::uint64_t memory = 0;
  /// None if the frames differ.
  std::optional<Codec> codec;

  void add(const Summary& other);
};

struct ListedEntry {
  archive::Entry entry;
  /// The stream that holds it, which it may share with other entries.
  std::optional<archive::Block> block;
};

struct ListedFile {
  std::string name;
  Format format = Format::pmz;
  Summary summary;
  /// Those that its frames need. Frames in a row that need the same count once.
  std::vector<DictionaryId> dictionaries;
  /// Only with --verbose.
  std::vector<BlockInfo> blocks;
  /// Only for an archive.
  std::vector<ListedEntry> entries;
  /// Why the file could not be listed. If it is set, nothing else is but the name.
  std::string error;
};

/// The output of --list: a row as each file is added, or one JSON document at the end.
class Listing {
 public:
  explicit Listing(const Options& options)
      : json_(options.json), verbose_(options.verbosity > 0), chosen_entry_(options.entry) {}

  void add(Input& input, Format format);
  void add_failure(const std::string& name, const std::string& error);
  void finish();

 private:
  bool json_;
  bool verbose_;
  std::optional<std::string> chosen_entry_;
  bool needs_heading_ = true;
  std::vector<ListedFile> files_;
  std::uint64_t rows_ = 0;
  Summary total_;
};

}  // namespace pmzip::cli
