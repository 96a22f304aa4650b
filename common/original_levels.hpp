#pragma once

#include <array>
#include <string_view>

namespace pmzip {

// The codecs of levels 1 to 9 in the first release. A raw stream does not name its codec, so there
// a level keeps this meaning for good.
inline constexpr std::array<std::string_view, 9> kOriginalLevels{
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

}  // namespace pmzip
