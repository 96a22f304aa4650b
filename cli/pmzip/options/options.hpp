#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "cli/pmzip/options/range.hpp"
#include "common/engine.hpp"
#include "common/format.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip::cli {

enum class Mode { compress, decompress, test, list };

/// A request for a page of text, in place of work on files.
enum class Page { none, help, version, codecs, memory };

/// What becomes of a source. As in xz, an explicit --keep also has symbolic links followed.
enum class SourceFate { kept_by_default, kept, removed };

struct NameList {
  std::string path;
  char separator = '\n';
};

struct Options {
  Mode mode = Mode::compress;
  Page page = Page::none;
  std::vector<std::string> files;
  std::optional<NameList> name_list;
  bool recursive = false;
  /// What PMZIP_OPT holds besides options.
  std::vector<std::string> ignored_words;

  /// "-" is standard output. With none, each output is named after its input.
  std::optional<std::string> output;
  std::optional<std::string> suffix;
  SourceFate source_fate = SourceFate::kept_by_default;
  bool force = false;
  bool sparse = true;
  bool sync = true;

  /// None for --format=auto, which goes by the first bytes of each file.
  std::optional<Format> format = Format::pmz;
  std::optional<std::string> entry;
  bool single_stream = false;
  bool salvage = false;
  std::optional<TextRange> range;
  Engine engine = Engine::optimized;
  /// At most one of these two is set: the one given last.
  std::optional<int> level;
  std::optional<Codec> codec;
  /// The path of its sample.
  std::optional<std::string> dictionary;
  std::uint64_t block_size = kDefaultBlockSize;
  std::optional<std::uint64_t> raw_size;
  /// 0 for never.
  std::chrono::milliseconds flush_timeout{0};

  unsigned threads = 0;
  std::optional<std::uint64_t> compression_limit;
  std::optional<std::uint64_t> decompression_limit;
  /// Bounds only the number of threads that decompress.
  std::optional<std::uint64_t> threaded_decompression_limit;

  int verbosity = 0;
  bool warnings_count = true;
  bool json = false;

  bool writes_output() const { return mode == Mode::compress || mode == Mode::decompress; }
  bool writes_stdout() const;
  /// The codec that -m, the level, -D and the format amount to.
  Codec chosen_codec() const;
};

/// Throws a `UsageError` if the options do not make sense together.
void check_together(const Options& options);

}  // namespace pmzip::cli
