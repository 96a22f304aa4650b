// The reference as someone's port would look to `check`. ci/mutate and the tests plant faults in
// it.
//
//   port encode FORMAT CODEC < text > stream
//   port decode FORMAT CODEC SIZE < stream > text
//   port replay TRIALS LEAST MOST [encode|decode]
//
// The last does the trials that write_trials.cpp wrote, for texts of LEAST to MOST bytes. It names
// each as it begins, and stops at the first that goes wrong.

#include <sys/time.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <fstream>
#include <optional>
#include <string>
#include <vector>

#include "pmzip/reference.hpp"

namespace {

using namespace pmzip;

Bytes read_input() {
  Bytes input;
  std::array<std::uint8_t, 4096> piece;
  while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), stdin)) {
    input.insert(input.end(), piece.data(), piece.data() + count);
  }
  return input;
}

Bytes code(const std::vector<std::string>& words, const Bytes& input) {
  const bool is_zip98 = words.at(1) == "zip98";
  const Codec codec = Codec::parse(words.at(2));
  if (words[0] == "encode") {
    return is_zip98 ? reference::encode_zip98(codec, input) : reference::encode_raw(codec, input);
  }
  Bytes text;
  if (is_zip98) {
    reference::decode_zip98(input, 16 * kMiB, text);
  } else {
    reference::decode_raw(codec, input, parse_size(words.at(3)), text);
  }
  return text;
}

Bytes read_bytes(std::istream& file, std::streamsize size) {
  Bytes bytes(size);
  file.read(reinterpret_cast<char*>(bytes.data()), size);
  return bytes;
}

// SIGPROF ends a trial that takes some twenty times as long as the slowest codec would. A short one
// may be run unoptimized.
void limit_time(std::uint64_t size) {
  const std::uint64_t milliseconds = 250 + std::min<std::uint64_t>(size, 4 * kKiB) + size / 16;
  itimerval limit{};
  limit.it_value.tv_sec = static_cast<time_t>(milliseconds / 1000);
  limit.it_value.tv_usec = static_cast<suseconds_t>(milliseconds % 1000 * 1000);
  setitimer(ITIMER_PROF, &limit, nullptr);
}

std::optional<Bytes> code_or_reject(const std::vector<std::string>& words, const Bytes& input) {
  try {
    return code(words, input);
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

int replay(const std::string& path, std::uint64_t least, std::uint64_t most,
           std::string_view role) {
  std::ifstream file(path, std::ios::binary);
  std::vector<std::string> words(4);
  std::streamsize given = 0;
  std::streamsize wanted = 0;
  while (file >> words[0] >> words[1] >> words[2] >> words[3] >> given >> wanted) {
    std::string origin;
    std::getline(file, origin);
    const std::uint64_t size = parse_size(words[3]);
    if (size < least || size > most || !words[0].starts_with(role)) {
      file.seekg(given + std::max<std::streamsize>(wanted, 0), std::ios::cur);
      continue;
    }
    const Bytes input = read_bytes(file, given);
    const auto expected = wanted < 0 ? std::nullopt : std::optional(read_bytes(file, wanted));
    std::printf("%sr %s%s\n", words[0].c_str(), words[3].c_str(), origin.c_str());
    std::fflush(stdout);
    limit_time(size);
    if (code_or_reject(words, input) != expected) return 1;
  }
  return file.eof() ? 0 : 2;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.at(0) == "replay") {
      return replay(words.at(1), parse_size(words.at(2)), parse_size(words.at(3)),
                    words.size() > 4 ? words[4] : "");
    }
    const Bytes output = code(words, read_input());
    return output.empty() || std::fwrite(output.data(), output.size(), 1, stdout) == 1 ? 0 : 2;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
