#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/engine.hpp"
#include "common/format.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip::cli {

inline constexpr std::string_view kSuffix = ".pmz";

enum class Mode { compress, decompress, test, list };

/// A request for a page of text, in place of work on files.
enum class Page { none, help, version, codecs, memory };

/// What becomes of a source. Asking to keep it also makes links safe to follow, as in xz.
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

  /// "-" is standard output. With none, each output is named after its input.
  std::optional<std::string> output;
  std::optional<std::string> suffix;
  SourceFate source_fate = SourceFate::kept_by_default;
  bool force = false;

  Format format = Format::pmz;
  Engine engine = Engine::optimized;
  /// At most one of these two is set: the one given last.
  std::optional<int> level;
  std::optional<Codec> codec;
  std::uint64_t block_size = kDefaultBlockSize;
  std::optional<std::uint64_t> raw_size;

  unsigned threads = 0;
  std::optional<std::uint64_t> compression_limit;
  std::optional<std::uint64_t> decompression_limit;

  int verbosity = 0;
  bool warnings_count = true;
  bool json = false;

  bool writes_output() const { return mode == Mode::compress || mode == Mode::decompress; }
  bool writes_stdout() const;
  /// The codec that -m, the level and the format amount to.
  Codec chosen_codec() const;
};

/// Throws a `UsageError` if the options do not make sense together.
void check_together(const Options& options);

}  // namespace pmzip::cli
