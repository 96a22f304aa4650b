#include "cli/oracle/support/files.hpp"

#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "cli/oracle/support/display.hpp"
#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {
namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void fail(const std::string& path, const std::string& cause) {
  throw Trouble(printable(path) + ": " + cause);
}

File open(const std::string& path, const char* mode, std::FILE* standard) {
  if (path == "-") return {standard, [](std::FILE*) { return 0; }};
  std::FILE* file = std::fopen(path.c_str(), mode);
  if (file == nullptr) fail(path, std::strerror(errno));
  return {file, [](std::FILE* opened) { return std::fclose(opened); }};
}

void require_size(const std::string& path, std::uint64_t size) {
  if (size > kMaxRawSize) {
    fail(path, "larger than " + format_size(kMaxRawSize) + ", the most that a raw stream holds");
  }
}

}  // namespace

Bytes read_file(const std::string& path) {
  const File file = open(path, "rb", stdin);
  Bytes content;
  struct stat status {};
  if (fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode)) {
    require_size(path, status.st_size);
    content.reserve(status.st_size);
  }
  std::array<std::uint8_t, 64 * kKiB> piece;
  while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), file.get())) {
    require_size(path, content.size() + count);
    content.insert(content.end(), piece.data(), piece.data() + count);
  }
  if (std::ferror(file.get()) != 0) fail(path, std::strerror(errno));
  return content;
}

archive::File open_file(const std::string& path) {
  std::error_code ignored;
  if (path == "-" || !std::filesystem::is_regular_file(path, ignored) ||
      std::filesystem::file_size(path, ignored) == 0) {
    // Some special files claim to be regular and empty.
    const auto content = std::make_shared<Bytes>(read_file(path));
    return {content->size(), [content](std::uint64_t offset, std::span<std::uint8_t> space) {
              archive::file_of(*content).read_at(offset, space);
            }};
  }
  const std::shared_ptr<std::FILE> file = open(path, "rb", stdin);
  return {std::filesystem::file_size(path),
          [=](std::uint64_t offset, std::span<std::uint8_t> space) {
            if (space.empty()) return;
            if (fseeko(file.get(), static_cast<off_t>(offset), SEEK_SET) != 0 ||
                std::fread(space.data(), space.size(), 1, file.get()) != 1) {
              fail(path, std::feof(file.get()) != 0 ? "it has shrunk" : std::strerror(errno));
            }
          }};
}

Bytes read_file(const std::string& path, const archive::File& file) {
  require_size(path, file.size);
  Bytes content(file.size);
  file.read_at(0, content);
  return content;
}

Source open_source(const std::string& path) {
  const std::shared_ptr<std::FILE> file = open(path, "rb", stdin);
  return [=](std::span<std::uint8_t> space) {
    const std::size_t count = std::fread(space.data(), 1, space.size(), file.get());
    if (std::ferror(file.get()) != 0) fail(path, std::strerror(errno));
    return count;
  };
}

void write_file(const std::string& path, ByteView content) {
  const File file = open(path, "wb", stdout);
  const bool written =
      content.empty() || std::fwrite(content.data(), content.size(), 1, file.get()) == 1;
  if (!written || std::fflush(file.get()) != 0) fail(path, std::strerror(errno));
}

void make_directories(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) fail(path, error.message());
}

}  // namespace pmzip::oracle
