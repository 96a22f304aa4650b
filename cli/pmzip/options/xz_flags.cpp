#include "cli/pmzip/options/xz_flags.hpp"

#include <fmt/format.h>

#include <array>

namespace pmzip::cli {
namespace {

struct RefusedFlags {
  /// Each has a row of its own, so that the message names the one that was typed.
  std::vector<std::string_view> flags;
  std::string_view advice;
};

}  // namespace

std::vector<Flag> refused_xz_flags() {
  const auto groups = std::to_array<RefusedFlags>({
      {{"-C,--check"}, "every block has an XXH3 checksum"},
      {{"--ignore-check"}, "--salvage saves what a damaged file still holds"},
      {{"--block-list"}, "--block-size sets one size for all blocks"},
      {{"--no-adjust"}, "a memory limit never changes the output"},
      {{"--robot"}, "--json gives a list that programs can read"},
      {{"--lzma1", "--lzma2", "--filters", "--filters1", "--filters2", "--filters3", "--filters4",
        "--filters5", "--filters6", "--filters7", "--filters8", "--filters9", "--filters-help"},
       "-m chooses a codec, and --list-codecs shows them"},
      {{"--x86", "--arm", "--armthumb", "--arm64", "--powerpc", "--ia64", "--sparc", "--riscv",
        "--delta"},
       "there are no filters"},
  });
  std::vector<Flag> flags;
  for (const RefusedFlags& group : groups) {
    const auto refuse = [advice = group.advice](const std::string&) {
      throw UsageError(fmt::format("pmzip does not take this flag of xz; {}", advice));
    };
    for (const std::string_view names : group.flags)
      flags.push_back({names, "[VALUE]", "", refuse});
  }
  return flags;
}

}  // namespace pmzip::cli
