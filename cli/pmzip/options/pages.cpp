#include "cli/pmzip/options/pages.hpp"

#include <fmt/format.h>

#include "cli/pmzip/machine.hpp"
#include "cli/pmzip/messages/display.hpp"
#include "cli/pmzip/messages/json.hpp"
#include "cli/pmzip/options/flags.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip::cli {
namespace {

constexpr std::string_view kIntroduction = R"(Usage: pmzip [OPTION]... [FILE]...
Compress each FILE to FILE.pmz, or decompress it. The source is kept.
With no FILE, or when FILE is -, read standard input and write standard output.
)";

constexpr std::string_view kExamples = R"(
Examples:
  pmzip book.txt                      write book.txt.pmz
  pmzip -d book.txt.pmz               get book.txt back
  pmzip -9 --rm -r logs               make each file smallest, and remove it
  pmzip -dc app.log.pmz | grep ERROR  search without unpacking
  pmzcat --range=-10 app.log.pmz      the last 10 bytes, from one block
  tar -I pmzip -cf src.tar.pmz src    pack a directory
  pmzip -m ppmii:order=12 book.txt    choose a codec and its settings
  pmzip --format=7z book.txt          write book.txt.7z, for 7-Zip

A SIZE is in bytes, or has a unit: 64KiB, 16M, 1GiB.
PMZIP_OPT holds default options. See also unpmzip, pmzcat, pmzgrep and pmzless.
Exit status: 0 fine, 1 error, 2 warning. 'man pmzip' tells more.
)";

std::string describe_codec(const CodecInfo& info) {
  std::string text = fmt::format("\n{:<9} {}\n", info.name, info.summary);
  const Codec defaults(info);
  for (const SettingInfo& setting : info.settings) {
    const std::string value = format_setting(setting, defaults.get(setting.key));
    text += fmt::format("  {:<22} {} ({}{})\n", fmt::format("{}={}", setting.key, value),
                        setting.summary, describe_values(setting),
                        setting.derive_default != nullptr ? "; follows the settings above" : "");
  }
  return text;
}

// The shell completions read this page: only a codec's line starts with a small letter.
std::string levels_and_codecs() {
  std::string text = "Levels, with the most memory that one thread needs:\n";
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    const Codec codec = level_codec(level);
    text += fmt::format("  -{}  {:>8}  {}{}\n", level,
                        size_at_least(compression_memory({codec, kDefaultBlockSize})),
                        codec.to_short_string(), level == kDefaultLevel ? "  (default)" : "");
  }
  text += "\nLevels with -D, which takes only blend and ppmii:\n";
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    text += fmt::format("  -{}  {}\n", level, primed_level_codec(level).to_short_string());
  }
  text += "\nCodecs, for -m NAME[:key=value,...], with the default of each setting:\n";
  for (const CodecInfo& info : codecs()) text += describe_codec(info);
  return text;
}

std::string memory_line(std::string_view label, std::uint64_t bytes, std::string_view note = "") {
  if (bytes == kNoLimit) return fmt::format("{:<25} none\n", label);
  return fmt::format("{:<25} {} ({} bytes){}\n", label, human_size(bytes), bytes, note);
}

std::string limit_line(std::string_view label, const Options& options, Mode mode) {
  const MemoryLimits limits = memory_limits(options, mode);
  const bool is_soft = limits.for_threads < limits.for_any_work;
  return memory_line(label, limits.for_threads, is_soft ? "; one thread may use more" : "");
}

std::string memory(const Options& options) {
  return memory_line("Memory:", machine_memory()) +
         limit_line("Limit for compression:", options, Mode::compress) +
         limit_line("Limit for decompression:", options, Mode::decompress) +
         fmt::format("{:<25} {}\n", "Threads:", thread_count(options.threads));
}

}  // namespace

std::string page_text(const Options& options) {
  if (options.page == Page::version) return fmt::format("pmzip {}\n", version());
  if (options.page == Page::memory) return memory(options);
  if (options.page == Page::codecs) return options.json ? codecs_as_json() : levels_and_codecs();
  return fmt::format("{}{}{}", kIntroduction, help_on_flags(), kExamples);
}

}  // namespace pmzip::cli
