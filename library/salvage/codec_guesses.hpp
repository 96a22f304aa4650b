#pragma once

#include <vector>

#include "library/block_coder.hpp"
#include "optimized/engine.hpp"

namespace pmzip::library {

// The codecs to try on a block whose header is lost, the likeliest first: those that the file has
// named, then those that the levels have and once had, then each codec with its default settings.
// Given a dictionary, the same that can be primed are tried with it first.
class CodecGuesses {
 public:
  // Only the latest few are kept.
  void note(const Codec& codec);
  // Takes the codec that a broken header seems to name, if it names any.
  void note_broken_header(optimized::Version version, ByteView record);

  // The block is taken for one of the largest in its frame.
  std::vector<optimized::Header> all(std::uint64_t block_size,
                                     const GivenDictionary& dictionary) const;

 private:
  std::vector<Codec> named_;
};

}  // namespace pmzip::library
