#pragma once

#include <vector>

#include "optimized/engine.hpp"

namespace pmzip::library {

// The codecs to try on a block whose header is lost, the likeliest first: those that the file has
// named, then those that the levels have and once had, then each codec with its default settings.
class CodecGuesses {
 public:
  // Only the latest few are kept.
  void note(const Codec& codec);
  // Takes the codec that a broken header seems to name, if it names any.
  void note_broken_header(optimized::Version version, ByteView record);

  std::vector<Codec> all() const;

 private:
  std::vector<Codec> named_;
};

}  // namespace pmzip::library
