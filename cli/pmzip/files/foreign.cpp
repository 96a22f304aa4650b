#include "cli/pmzip/files/foreign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "archive/archive.hpp"

namespace pmzip::cli {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view format;
  std::string_view reader;
  std::string_view magic;
  std::size_t offset = 0;
};

constexpr auto kSignatures = std::to_array<Signature>({
    {"gzip", "gzip -d", "\x1F\x8B"},
    {"compress (.Z)", "gzip -d", "\x1F\x9D"},
    {"bzip2", "bzip2 -d", "BZh"},
    {"bzip3", "bzip3 -d", "BZ3v1"},
    {"xz", "xz -d", "\xFD\x37zXZ\0"sv},
    {"lzma", "xz -d", "\x5D\0\0"sv},
    {"lzip", "lzip -d", "LZIP"},
    {"zstd", "zstd -d", "\x28\xB5\x2F\xFD"},
    {"lz4", "lz4 -d", "\x04\x22\x4D\x18"},
    {"lzop", "lzop -d", "\x89LZO"},
    {"rar", "unrar x", "Rar!\x1A\x07"},
    {"PPMd (.pmd)", "7z x", "\x8F\xAF\xAC\x84"},
    {"tar", "tar -xf", "ustar", 257},
});

constexpr std::string_view kPmzMagic = "\x89PMZ";

bool holds_at(std::size_t offset, std::string_view magic, ByteView head) {
  return head.size() >= offset + magic.size() &&
         std::ranges::equal(head.subspan(offset, magic.size()), bytes_of(magic));
}

}  // namespace

bool resembles_pmz(ByteView head) {
  const ByteView magic = bytes_of(kPmzMagic);
  std::size_t differences = 0;
  for (std::size_t place = 0; place < std::min(head.size(), magic.size()); ++place) {
    if (head[place] != magic[place]) ++differences;
  }
  return !head.empty() && differences <= (head.size() < magic.size() ? 0U : 1U);
}

std::optional<Format> format_of_head(ByteView head) {
  return holds_at(0, kPmzMagic, head) ? Format::pmz : archive::format_of(head);
}

std::optional<std::string> describe_foreign_format(ByteView head) {
  if (const std::optional<Format> ours = format_of_head(head)) {
    return fmt::format("it looks like {0} data, which --format={0} reads{1}", format_name(*ours),
                       is_archive(*ours) ? " if it holds PPMd" : "");
  }
  for (const auto& [format, reader, magic, offset] : kSignatures) {
    if (holds_at(offset, magic, head)) {
      return fmt::format("it looks like {} data, which '{}' reads", format, reader);
    }
  }
  return std::nullopt;
}

}  // namespace pmzip::cli
