#include <array>

#include "pmzip/pmzip.hpp"

namespace pmzip {

Codec level_codec(int level) {
  // Each is smaller on text than the one before: see docs/performance.md.
  static constexpr std::array<std::string_view, kMaxLevel> kLevels{
      "lzw",
      "lzw-pm",
      "vlppm",
      "ppmii:order=4,memory=32",
      "ppmii:order=6,memory=64",
      "ppmvc2:order=6,memory=100",
      "blend:effort=1",
      "blend:effort=2",
      "blend",
  };
  if (level < kMinLevel || level > kMaxLevel) {
    throw Error(ErrorCode::bad_argument, "the level must be from 1 to 9");
  }
  return Codec::parse(kLevels[level - kMinLevel]);
}

}  // namespace pmzip
