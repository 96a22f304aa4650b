#pragma once

#include <algorithm>
#include <cstddef>

#include "pmzip/codec.hpp"

// The one list of codecs: X(number, name, algorithm, settings, summary). It makes the public table,
// both engines' dispatch, and the lists of rules and of vectors. The algorithm is the name of the
// codec's folders and functions, and the settings are in common/settings/ALGORITHM.hpp.
// A released row never changes.
// clang-format off
#define PMZIP_CODEC_LIST(X) \
  X(1, "lz77", lz77, kLz77, "LZ77 with matches of 2 to 16 bytes") \
  X(2, "lz77-pm", lz77, kLz77Pm, "LZ77 with a dictionary for each context") \
  X(3, "lzw", lzw, kLzw, "LZW that starts from the empty string") \
  X(4, "lzw-pm", lzw, kLzwPm, "LZW with a dictionary for each context") \
  X(5, "csd", csd, kCsd, "LZW with a dictionary for each preceding byte") \
  X(6, "lzfg", lzfg, kLzfg, "LZFG: phrases as places in a PATRICIA trie") \
  X(7, "lzfg-pm", lzfg, kLzfgPm, "LZFG with a trie for each context") \
  X(8, "ppmc", ppmc, kPpmc, "PPM with escape method C") \
  X(9, "vlppm", vlppm, kVlppm, "PPMC with dictionaries of words") \
  X(10, "ppmii", ppmii, kPpmii, "PPMd variant I, which is ZIP method 98") \
  X(11, "ppmvc1", ppmvc, kPpmvc1, "PPMII with long matches") \
  X(12, "ppmvc2", ppmvc, kPpmvc2, "PPMVC1 with an adaptive least left match") \
  X(13, "ppmvc3", ppmvc, kPpmvc3, "PPMVC2 with several pointers for each context") \
  X(14, "blend", blend, kBlend, "Contexts, words and long matches that all vote") \
  X(15, "ppmdh", ppmdh, kPpmdh, "PPMd variant H, which is the PPMd of 7z and RAR") \
  X(16, "pick", pick, kPick, "ppmvc2 for prose and blend for records, picked for each block") \
  X(17, "phrase", phrase, kPhrase, "A predicted byte, then a match from the trie of its context") \
  X(18, "lz77-variants", lz77_variants, kLz77Variants, "LZ77-PM with a sliding window or other escapes")
// clang-format on

namespace pmzip {

// The codec's place in the list, and so in each table that is made from it.
inline std::size_t row_of(const CodecInfo& info) {
  return std::ranges::find(codecs(), info.number, &CodecInfo::number) - codecs().begin();
}

}  // namespace pmzip
