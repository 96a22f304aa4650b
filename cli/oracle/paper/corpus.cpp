#include "cli/oracle/paper/corpus.hpp"

#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "cli/oracle/support/display.hpp"
#include "cli/oracle/support/files.hpp"
#include "cli/oracle/support/status.hpp"
#include "cli/support/cpu_time.hpp"
#include "pmzip/raw.hpp"

namespace pmzip::oracle {
namespace {

double peak_so_far() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) * kKiB;
}

[[noreturn]] void measure_in_child(const Codec& codec, const std::vector<Bytes>& texts, int pipe) {
  try {
    // The engine's code is paged in first, so that only its data counts.
    encode_raw(codec, bytes_of("paging pages in"));
    const double start = peak_so_far();
    for (const Bytes& text : texts) encode_raw(codec, text);
    const double growth = peak_so_far() - start;
    _exit(write(pipe, &growth, sizeof growth) < 0 ? 1 : 0);
  } catch (const std::exception&) {
    _exit(1);
  }
}

}  // namespace

Corpus::Corpus(std::string directory) : directory_(std::move(directory)) {
  std::error_code ignored;
  if (!std::filesystem::is_directory(directory_, ignored)) {
    throw Trouble(printable(directory_) + " is not a directory; ci/corpus downloads the corpora");
  }
}

std::optional<Bytes> Corpus::read(std::string_view name) {
  for (const std::string_view relative : {name, name.substr(name.find('/') + 1)}) {
    const std::filesystem::path path = std::filesystem::path(directory_) / relative;
    std::error_code error;
    if (std::filesystem::file_size(path, error) == 0 || error) continue;
    found_any_ = true;
    return read_file(path);
  }
  if (std::ranges::find(missing_, name) == missing_.end()) missing_.emplace_back(name);
  return std::nullopt;
}

std::optional<Corpus::Encoding> Corpus::encode(std::string_view codec, std::string_view name) {
  const std::string key = std::string(codec).append(" ").append(name);
  if (encodings_.contains(key)) return encodings_[key];
  const std::optional<Bytes> text = read(name);
  if (!text) return std::nullopt;
  Encoding encoding{.text_bytes = text->size()};
  encoding.seconds = cli::cpu_seconds(
      [&] { encoding.stream_bytes = encode_raw(Codec::parse(codec), *text).size(); });
  return encodings_[key] = encoding;
}

double peak_memory(const Codec& codec, const std::vector<Bytes>& texts) {
#ifdef __GLIBC__
  // The child would reuse freed memory that is still resident, without growing.
  malloc_trim(0);
#endif
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw Trouble("cannot make a pipe to measure memory");
  const pid_t child = fork();
  if (child == 0) measure_in_child(codec, texts, ends[1]);
  close(ends[1]);
  double growth = 0;
  const bool measured = read(ends[0], &growth, sizeof growth) > 0;
  close(ends[0]);
  if (child > 0) waitpid(child, nullptr, 0);
  if (!measured) throw Trouble("cannot measure the memory of " + codec.to_short_string());
  return growth;
}

}  // namespace pmzip::oracle
