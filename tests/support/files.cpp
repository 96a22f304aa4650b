#include "tests/support/files.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace pmzip::test {
namespace {

std::string corpus_directory() {
  const char* directory = std::getenv("PMZIP_CORPUS");
  return directory == nullptr ? "" : directory;
}

}  // namespace

Bytes read_file(const std::string& path) {
  Bytes bytes(std::filesystem::file_size(path));
  std::ifstream file(path, std::ios::binary);
  file.read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
  if (!file) throw std::runtime_error("cannot read " + path);
  return bytes;
}

std::string source_path(std::string_view path) {
  return std::string(PMZIP_SOURCE_DIR "/").append(path);
}

bool have_corpus() { return !corpus_directory().empty(); }

std::string corpus_path(std::string_view name) {
  return corpus_directory().append("/").append(name);
}

Bytes corpus_file(std::string_view name) { return read_file(corpus_path(name)); }

std::vector<std::string> corpus_set(std::string_view set) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(corpus_path(set))) {
    names.push_back(std::string(set).append("/").append(entry.path().filename().string()));
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace pmzip::test
