#include <array>

#include "common/settings/blend.hpp"
#include "common/settings/csd.hpp"
#include "common/settings/lz77.hpp"
#include "common/settings/lzfg.hpp"
#include "common/settings/lzw.hpp"
#include "common/settings/ppmc.hpp"
#include "common/settings/ppmii.hpp"
#include "common/settings/ppmvc.hpp"
#include "common/settings/vlppm.hpp"
#include "pmzip/codec.hpp"

namespace pmzip {

std::span<const CodecInfo> codecs() {
  using namespace settings;
  static constexpr auto kCodecs = std::to_array<CodecInfo>({
      {"lz77", 1, "lz77", "LZ77 with matches of 2 to 16 bytes", kLz77},
      {"lz77-pm", 2, "lz77", "LZ77 with a dictionary for each context", kLz77Pm},
      {"lzw", 3, "lzw", "LZW that starts from the empty string", kLzw},
      {"lzw-pm", 4, "lzw", "LZW with a dictionary for each context", kLzwPm},
      {"csd", 5, "csd", "LZW with a dictionary for each preceding byte", kCsd},
      {"lzfg", 6, "lzfg", "LZFG: phrases as places in a PATRICIA trie", kLzfg},
      {"lzfg-pm", 7, "lzfg", "LZFG with a trie for each context", kLzfgPm},
      {"ppmc", 8, "ppmc", "PPM with escape method C", kPpmc},
      {"vlppm", 9, "vlppm", "PPMC with dictionaries of words", kVlppm},
      {"ppmii", 10, "ppmii", "PPMd variant I, which is ZIP method 98", kPpmii},
      {"ppmvc1", 11, "ppmvc", "PPMII with long matches", kPpmvc1},
      {"ppmvc2", 12, "ppmvc", "PPMVC1 with an adaptive least left match", kPpmvc2},
      {"ppmvc3", 13, "ppmvc", "PPMVC2 with several pointers for each context", kPpmvc3},
      {"blend", 14, "blend", "Contexts, words and long matches that all vote", kBlend},
  });
  return kCodecs;
}

}  // namespace pmzip
