#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "pmzip/codec.hpp"

namespace pmzip::oracle {

// A directory of corpus files, and what the optimized engine makes of them.
class Corpus {
 public:
  struct Encoding {
    std::uint64_t text_bytes = 0;
    std::uint64_t stream_bytes = 0;
    double seconds = 0;

    double bits_per_byte() const {
      return 8 * static_cast<double>(stream_bytes) / static_cast<double>(text_bytes);
    }
  };

  // Throws `Trouble` if there is no such directory.
  explicit Corpus(std::string directory);

  // A name such as "calgary/bib" is also looked for as "bib". Gives nothing, and notes the name,
  // if the file is missing or empty.
  std::optional<Bytes> read(std::string_view name);
  std::optional<Encoding> encode(std::string_view codec, std::string_view name);

  bool found_any() const { return found_any_; }
  const std::vector<std::string>& missing() const { return missing_; }

 private:
  std::string directory_;
  bool found_any_ = false;
  std::vector<std::string> missing_;
  std::map<std::string, Encoding> encodings_;
};

// By how much the resident memory peaks above its start while a fresh process encodes each text.
double peak_memory(const Codec& codec, const std::vector<Bytes>& texts);

}  // namespace pmzip::oracle
