#include "cli/pmzip/options/options.hpp"

#include <algorithm>
#include <array>

#include "archive/archive.hpp"
#include "cli/pmzip/files/input.hpp"
#include "cli/support/flag_parser.hpp"
#include "common/original_levels.hpp"
#include "common/priming.hpp"
#include "common/settings/ppmii.hpp"
#include "pmzip/dictionary.hpp"
#include "pmzip/levels.hpp"

namespace pmzip::cli {
namespace {

Codec zip98_codec(std::optional<int> level) {
  if (!level) return Codec::parse("ppmii");
  return Codec::parse(*level <= 4 ? "ppmii:order=4,memory=32" : "ppmii:order=6,memory=64");
}

// The memory is kept modest, since whoever unpacks the archive must allocate all of it.
Codec archive_codec(Format format, int level) {
  constexpr std::array<std::string_view, kMaxLevel> kSettings{
      "order=2,memory=1",  "order=3,memory=4",    "order=4,memory=8",
      "order=5,memory=8",  "order=5,memory=16",   "order=6,memory=16",
      "order=8,memory=64", "order=12,memory=128", "order=16,memory=256",
  };
  std::string text = format == Format::seven_zip ? "ppmdh:" : "ppmii:";
  return Codec::parse(text.append(kSettings.at(level - kMinLevel)));
}

void require(bool condition, const char* message) {
  if (!condition) throw UsageError(message);
}

bool has_many_inputs(const Options& options) {
  return options.files.size() > 1 || options.recursive || options.name_list;
}

bool reads_only_stdin(const Options& options) {
  return !has_many_inputs(options) && options.files[0] == kStandardStream;
}

void check_bare_format(const Options& options) {
  require(options.mode != Mode::list, "only the pmz format and archives can be listed");
  require(!options.writes_output() || options.output || options.suffix || reads_only_stdin(options),
          "raw and zip98 files have no suffix of their own: give -c, -o FILE or -S .SUF");
  require(!options.salvage,
          "raw and zip98 streams have no checksum, so --salvage cannot judge them");
  if (options.mode == Mode::compress) {
    require(!options.writes_stdout() || !has_many_inputs(options),
            "raw and zip98 streams cannot be joined: with -c, give one file");
  } else if (options.format == Format::raw) {
    require(options.codec && options.raw_size,
            "a raw stream holds neither its codec nor its size: give -m CODEC and --size BYTES");
  }
  if (options.format == Format::zip98 && options.mode == Mode::compress) {
    settings::require_zip98(options.chosen_codec());
  }
}

void check_range(const Options& options) {
  require(options.mode == Mode::decompress || options.mode == Mode::test,
          "--range goes with -d or -t");
  require(
      options.format.value_or(Format::pmz) == Format::pmz && options.engine == Engine::optimized,
      "--range needs the pmz format and the optimized engine");
  require(!options.salvage && !options.single_stream,
          "--range takes neither --salvage nor --single-stream");
  require(!options.writes_output() || options.output || reads_only_stdin(options),
          "a part of the text must not pass for all of it: with --range, give -c or -o FILE");
}

void check_dictionary(const Options& options) {
  const Format format = options.format.value_or(Format::pmz);
  // An archive that is read needs none, just as a plain frame.
  require(format == Format::pmz || (is_archive(format) && options.mode != Mode::compress),
          "-D needs the pmz format");
  if (options.mode == Mode::compress) require_primable(options.chosen_codec().info());
}

void check_compression(const Options& options, Format format) {
  require(options.flush_timeout.count() == 0 ||
              (format == Format::pmz && options.engine == Engine::optimized),
          "--flush-timeout needs the pmz format and the optimized engine");
  if (!is_archive(format)) return;
  require(!options.writes_stdout() || !has_many_inputs(options),
          "an archive of pmzip holds one file, and archives cannot be joined: with -c, give one");
  archive::require_codec(format, options.chosen_codec());
}

}  // namespace

bool Options::writes_stdout() const { return output == kStandardStream; }

Codec Options::chosen_codec() const {
  if (codec) return *codec;
  if (format && is_archive(*format)) return archive_codec(*format, level.value_or(kDefaultLevel));
  if (format == Format::zip98) return zip98_codec(level);
  if (format == Format::raw) {
    return Codec::parse(kOriginalLevels.at(level.value_or(kDefaultLevel) - kMinLevel));
  }
  if (dictionary) return primed_level_codec(level.value_or(kDefaultLevel));
  return level_codec_within(level.value_or(kDefaultLevel), block_size,
                            compression_limit.value_or(kNoLimit));
}

void check_together(const Options& options) {
  require(!options.json || options.mode == Mode::list || options.page == Page::codecs,
          "--json goes with --list or --list-codecs");
  if (options.page != Page::none) return;

  if (options.output && !options.writes_stdout()) {
    require(options.writes_output(), "--test and --list write no file, so they take no -o");
    require(!has_many_inputs(options), "-o takes one input; -c joins several");
  }
  require(!options.raw_size || options.format == Format::raw, "--size goes with --format=raw");
  require(!options.entry || !options.format || is_archive(*options.format),
          "--entry goes with --format=7z or --format=zip");
  require(!options.salvage || options.mode == Mode::decompress || options.mode == Mode::test,
          "--salvage goes with -d or -t");
  require(!options.salvage || options.engine == Engine::optimized,
          "--salvage needs the optimized engine");
  require(!options.salvage || !options.single_stream,
          "--salvage looks for frames to the end of the file, so it takes no --single-stream");
  require(!options.name_list || options.name_list->path != kStandardStream ||
              std::ranges::count(options.files, kStandardStream) == 0,
          "standard input cannot give both file names and data");
  if (options.dictionary) check_dictionary(options);
  if (options.range) check_range(options);
  if (options.format == Format::raw || options.format == Format::zip98) check_bare_format(options);
  if (options.mode == Mode::compress)
    check_compression(options, options.format.value_or(Format::pmz));
}

}  // namespace pmzip::cli
