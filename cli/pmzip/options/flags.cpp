#include "cli/pmzip/options/flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <climits>

#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/machine.hpp"
#include "cli/pmzip/messages/report.hpp"
#include "cli/pmzip/options/xz_flags.hpp"
#include "common/text.hpp"

namespace pmzip::cli {
namespace {

using Value = const std::string&;

/// A `Flag` that is not yet tied to the options that it changes.
struct FlagRow {
  std::string_view names;
  std::string_view value_name;
  std::string_view summary;
  /// May throw `UsageError` or `Error`.
  void (*apply)(Options& options, Value value);
};

struct FlagGroup {
  std::string_view title;
  std::span<const FlagRow> rows;
};

template <auto kMember, auto kValue>
void set(Options& options, Value /*unused*/) {
  options.*kMember = kValue;
}

template <int kStep>
void change_verbosity(Options& options, Value /*unused*/) {
  options.verbosity += kStep;
}

template <char kSeparator>
void set_name_list(Options& options, Value path) {
  if (options.name_list) throw UsageError("only one list of files can be given");
  options.name_list = {path.empty() ? std::string(kStandardStream) : path, kSeparator};
}

template <int kLevel>
void set_level(Options& options, Value digit) {
  if (!digit.empty() && digit != std::to_string(kLevel)) {
    throw UsageError(fmt::format("this is level {}; -1 to -9 choose a level", kLevel));
  }
  options.level = kLevel;
  options.codec.reset();
}

void set_codec(Options& options, Value text) {
  options.codec = Codec::parse(text);
  options.level.reset();
}

void set_dictionary(Options& options, Value path) {
  if (path.empty()) throw UsageError("the name is empty");
  if (path == kStandardStream)
    throw UsageError("the dictionary must be a file, not standard input");
  options.dictionary = path;
}

void set_output(Options& options, Value path) {
  if (path.empty()) throw UsageError("the name is empty");
  if (options.output && options.output != path) {
    throw UsageError(fmt::format("the output already goes to {}",
                                 options.writes_stdout() ? "stdout" : quote(*options.output)));
  }
  options.output = path;
}

void set_suffix(Options& options, Value suffix) {
  if (suffix.empty() || suffix.find('/') != std::string::npos) {
    throw UsageError("a suffix cannot be empty or hold a slash");
  }
  options.suffix = suffix;
}

/// The place of `typed` among `names`.
std::size_t choose(Value typed, std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, lowercase(typed));
  if (found != names.end()) return found - names.begin();
  throw UsageError(fmt::format("{} is not one of {}", quote(typed), fmt::join(names, ", ")));
}

void set_format(Options& options, Value name) {
  std::vector<std::string_view> names(kFormatNames.begin(), kFormatNames.end());
  names.emplace_back("auto");
  const std::size_t place = choose(name, names);
  options.format.reset();
  if (place < kFormatNames.size()) options.format = static_cast<Format>(place);
}

void set_engine(Options& options, Value name) {
  options.engine = static_cast<Engine>(choose(name, kEngineNames));
}

void set_entry(Options& options, Value name) {
  if (name.empty()) throw UsageError("the name is empty");
  options.entry = name;
}

void set_flush_timeout(Options& options, Value text) {
  const auto count = parse_digits(text);
  if (!count) throw UsageError(quote(text) + " is not a number of milliseconds");
  options.flush_timeout = std::chrono::milliseconds(std::min<std::uint64_t>(*count, INT_MAX));
}

std::uint64_t read_size(Value text, std::uint64_t least) {
  const std::uint64_t size = parse_size(text);
  if (size < least || size > kMaxRawSize) {
    throw UsageError(
        fmt::format("{} is not from {} to {}", quote(text), least, format_size(kMaxRawSize)));
  }
  return size;
}

void set_block_size(Options& options, Value text) { options.block_size = read_size(text, 1); }

void set_raw_size(Options& options, Value text) { options.raw_size = read_size(text, 0); }

void set_threads(Options& options, Value text) {
  // xz's +1 asks one thread for the output of several. Ours is the same at any number.
  const auto count = parse_digits(text.substr(text.starts_with('+') ? 1 : 0));
  if (!count) throw UsageError(quote(text) + " is not a number of threads");
  options.threads = static_cast<unsigned>(std::min<std::uint64_t>(*count, kMaxThreads));
}

std::uint64_t read_limit(Value text) {
  if (text.ends_with('%')) {
    const std::uint64_t percent = parse_digits(text.substr(0, text.size() - 1)).value_or(0);
    if (percent < 1 || percent > 100) throw UsageError(quote(text) + " is not from 1% to 100%");
    return machine_memory() * percent / 100;
  }
  const std::uint64_t limit = lowercase(text) == "max" ? 0 : parse_size(text);
  return limit == 0 ? kNoLimit : limit;
}

template <auto... kMembers>
void set_limits(Options& options, Value text) {
  const std::uint64_t limit = read_limit(text);
  ((options.*kMembers = limit), ...);
}

constexpr auto kOperations = std::to_array<FlagRow>({
    {"-z,--compress", "", "compress (the default)", set<&Options::mode, Mode::compress>},
    {"-d,--decompress,--uncompress", "", "decompress", set<&Options::mode, Mode::decompress>},
    {"-t,--test", "", "check compressed files, and write nothing", set<&Options::mode, Mode::test>},
    {"-l,--list", "", "show sizes, ratio, codec and memory; with -v, blocks",
     set<&Options::mode, Mode::list>},
    {"--salvage", "", "with -d, save all that a damaged file still holds",
     set<&Options::salvage, true>},
    {"--single-stream", "", "decompress the first frame, and ignore what follows",
     set<&Options::single_stream, true>},
    {"--range", "RANGE", "with -d, only bytes START:END, START+SIZE or -SIZE",
     [](Options& options, Value text) { options.range = parse_range(text); }},
});

constexpr auto kFiles = std::to_array<FlagRow>({
    {"-c,--stdout,--to-stdout", "", "write to standard output",
     [](Options& options, Value) { set_output(options, std::string(kStandardStream)); }},
    {"-o,--output", "FILE", "write to FILE", set_output},
    {"-k,--keep", "", "keep the source (the default), and follow links",
     set<&Options::source_fate, SourceFate::kept>},
    {"--rm", "", "remove the source once the output is on the disk",
     set<&Options::source_fate, SourceFate::removed>},
    {"-f,--force", "", "replace outputs, follow links, use a terminal", set<&Options::force, true>},
    {"-r,--recursive", "", "take the files in directories", set<&Options::recursive, true>},
    {"-S,--suffix", ".SUF", "use this suffix instead of .pmz", set_suffix},
    {"--files", "[FILE]", "read file names, one a line, from FILE or stdin", set_name_list<'\n'>},
    {"--files0", "[FILE]", "the same, with a zero byte after each name", set_name_list<'\0'>},
    {"--no-sparse", "", "write runs of zeros, in place of holes", set<&Options::sparse, false>},
    {"--no-sync", "", "do not wait for the disk before replacing or removing",
     set<&Options::sync, false>},
});

constexpr auto kCoding = std::to_array<FlagRow>({
    {"--fast", "[1]", "", set_level<1>},
    {"--best", "[9]", "", set_level<9>},
    {"-0,-1", "", "", set_level<1>},
    {"-2", "", "", set_level<2>},
    {"-3", "", "", set_level<3>},
    {"-4", "", "", set_level<4>},
    {"-5", "", "", set_level<5>},
    {"-6", "", "", set_level<6>},
    {"-7", "", "", set_level<7>},
    {"-8", "", "", set_level<8>},
    {"-9", "", "", set_level<9>},
    {"-m,--codec", "CODEC", "NAME[:key=value,...] instead of a level", set_codec},
    {"-D,--dictionary", "FILE", "learn from this sample first; -d needs it too", set_dictionary},
    {"--block-size", "SIZE", "the text in each independent block", set_block_size},
    {"--flush-timeout", "MS", "write out input that has waited MS milliseconds", set_flush_timeout},
    {"-F,--format", "FORMAT", "pmz (the default), 7z, zip, auto, raw or zip98", set_format},
    {"--entry", "NAME", "the one file of a 7z or zip archive to work on", set_entry},
    {"--size", "BYTES", "the size that a raw stream decodes to", set_raw_size},
    {"--engine", "ENGINE", "optimized (the default) or reference", set_engine},
    // Accepted so that a command written for xz still runs.
    {"-e,--extreme", "", "", [](Options&, Value) {}},
});

constexpr auto kResources = std::to_array<FlagRow>({
    {"-T,--threads", "N", "use N threads; 0 (the default) is one a processor", set_threads},
    {"-M,--memlimit,--memory", "LIMIT", "use at most this memory: a size, a percentage or max",
     set_limits<&Options::compression_limit, &Options::decompression_limit>},
    {"--memlimit-compress", "LIMIT", "", set_limits<&Options::compression_limit>},
    {"--memlimit-decompress", "LIMIT", "", set_limits<&Options::decompression_limit>},
    {"--memlimit-mt-decompress", "LIMIT", "", set_limits<&Options::threaded_decompression_limit>},
});

constexpr auto kInformation = std::to_array<FlagRow>({
    {"-q,--quiet", "", "hide warnings and progress; twice, errors too", change_verbosity<-1>},
    {"-v,--verbose", "", "report on each file", change_verbosity<1>},
    {"-Q,--no-warn", "", "exit with 0 after a warning", set<&Options::warnings_count, false>},
    {"--json", "", "print --list or --list-codecs as JSON", set<&Options::json, true>},
    {"--list-codecs", "", "show the levels, the codecs and their settings",
     set<&Options::page, Page::codecs>},
    {"--info-memory", "", "show the memory limits and the number of threads",
     set<&Options::page, Page::memory>},
    {"-h,--help,-H,--long-help", "", "show this help", set<&Options::page, Page::help>},
    {"-V,--version", "", "show the version", set<&Options::page, Page::version>},
});

constexpr auto kGroups = std::to_array<FlagGroup>({
    {"Operations", kOperations},
    {"Files", kFiles},
    {"Coding", kCoding},
    {"Resources", kResources},
    {"Information", kInformation},
});

void add_flags(const FlagGroup& group, Options& options, std::vector<Flag>& flags) {
  for (const FlagRow& row : group.rows) {
    const auto apply = [&row, &options](Value value) {
      try {
        row.apply(options, value);
      } catch (const Error& error) {
        throw UsageError(cause_of(error));
      }
    };
    flags.push_back({row.names, row.value_name, std::string(row.summary), apply});
  }
}

}  // namespace

std::vector<Flag> flags_for(Options& options) {
  std::vector<Flag> flags = refused_xz_flags();
  for (const FlagGroup& group : kGroups) add_flags(group, options, flags);
  return flags;
}

std::string help_on_flags() {
  std::string text;
  Options unused;
  for (const FlagGroup& group : kGroups) {
    text += fmt::format("\n{}:\n", group.title);
    if (group.rows.data() == kCoding.data()) {
      text += help_entry("-1 ... -9",
                         fmt::format("from --fast to --best; the default is -{}", kDefaultLevel));
    }
    std::vector<Flag> flags;
    add_flags(group, unused, flags);
    text += help_entries(flags);
  }
  return text;
}

}  // namespace pmzip::cli
