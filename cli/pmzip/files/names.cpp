#include "cli/pmzip/files/names.hpp"

#include <dirent.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <memory>

#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/messages/report.hpp"

namespace pmzip::cli {
namespace {

/// The suffix of -S, and then the format's own. A new file gets the first.
std::vector<std::string> suffixes_of(const Options& options) {
  std::vector<std::string> suffixes;
  if (options.suffix) suffixes.push_back(*options.suffix);
  const auto add = [&](Format format, const char* suffix) {
    if (options.format.value_or(format) == format) suffixes.emplace_back(suffix);
  };
  add(Format::pmz, ".pmz");
  add(Format::seven_zip, ".7z");
  add(Format::zip, ".zip");
  add(Format::zip, ".zipx");
  return suffixes;
}

/// 0 if there is none. A file that is called just ".pmz" has none.
std::size_t suffix_length(const Options& options, const std::string& path) {
  const std::string name = base_name(path);
  std::size_t longest = 0;
  for (const std::string& suffix : suffixes_of(options)) {
    if (name.size() > suffix.size() && name.ends_with(suffix)) {
      longest = std::max(longest, suffix.size());
    }
  }
  return longest;
}

std::optional<Format> archive_format_of_name(const std::string& path) {
  for (const Format format : {Format::seven_zip, Format::zip}) {
    if (suffix_length({.format = format}, path) != 0) return format;
  }
  return std::nullopt;
}

/// Only on the command line does "-" mean a standard stream.
std::string as_file(const std::string& path) { return path == kStandardStream ? "./-" : path; }

}  // namespace

std::string base_name(const std::string& path) { return path.substr(path.rfind('/') + 1); }

std::string without_suffix(const Options& options, const std::string& path) {
  return path.substr(0, path.size() - suffix_length(options, path));
}

bool has_suffix(const Options& options, const std::string& path) {
  return suffix_length(options, path) != 0;
}

std::string output_path_for(const Options& options, const std::string& path) {
  const std::size_t stem = path.size() - suffix_length(options, path);
  if (options.mode == Mode::compress) {
    if (stem != path.size()) skip(path, fmt::format("already ends in {}", path.substr(stem)));
    return path + suffixes_of(options).front();
  }
  if (stem == path.size()) {
    const std::optional<Format> other = archive_format_of_name(path);
    skip(path,
         fmt::format("does not end in {} ({})", fmt::join(suffixes_of(options), " or "),
                     other ? fmt::format("--format={} reads such archives", format_name(*other))
                           : "-c or -o names an output"));
  }
  return as_file(path.substr(0, stem));
}

std::vector<std::string> read_names(const NameList& list) {
  Input input(list.path, {});
  std::vector<std::string> names;
  std::string name;
  const auto end_name = [&] {
    if (!name.empty()) names.push_back(as_file(std::exchange(name, {})));
  };
  Bytes piece(64 * kKiB);
  while (const std::size_t count = input.read(piece)) {
    for (const std::uint8_t byte : std::span(piece).first(count)) {
      if (byte == static_cast<std::uint8_t>(list.separator)) {
        end_name();
        continue;
      }
      if (byte == 0)
        fail(input.name(), "a file name holds a zero byte (--files0 reads such lists)");
      if (name.size() == PATH_MAX) fail(input.name(), "a file name in it is too long");
      name += static_cast<char>(byte);
    }
  }
  end_name();
  return names;
}

std::vector<std::string> entries_of(const std::string& directory) {
  const auto close = [](DIR* stream) { closedir(stream); };
  const std::unique_ptr<DIR, decltype(close)> stream(opendir(directory.c_str()));
  if (!stream) fail(directory, with_errno("cannot open"));
  const std::string prefix = directory.ends_with('/') ? directory : directory + "/";
  std::vector<std::string> paths;
  while (true) {
    errno = 0;
    const dirent* entry = readdir(stream.get());
    if (entry == nullptr) break;
    const std::string name = entry->d_name;
    if (name != "." && name != "..") paths.push_back(prefix + name);
  }
  if (errno != 0) fail(directory, with_errno("cannot read"));
  std::ranges::sort(paths);
  return paths;
}

}  // namespace pmzip::cli
