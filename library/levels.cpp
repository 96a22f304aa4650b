#include "library/levels.hpp"

#include <array>

#include "common/original_levels.hpp"
#include "pmzip/levels.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip {
namespace {

using LevelTable = std::array<std::string_view, kMaxLevel>;

// Each is smaller than the one before: `bench/run --suite sets` judges that, and their speeds.
constexpr LevelTable kLevels{
    "phrase:effort=1,leaves=150000",
    "phrase",
    "phrase:effort=3,tables=17",
    "pick:order=4,memory=8,skip=8,candidates=8",
    "pick:order=5,memory=48,skip=16",
    "pick",
    "blend:effort=1,skip=256",
    "blend:effort=2",
    "blend",
};

Codec codec_in(const LevelTable& table, int level) {
  if (level < kMinLevel || level > kMaxLevel) {
    throw Error(ErrorCode::bad_argument, "the level must be from 1 to 9");
  }
  return Codec::parse(table[level - kMinLevel]);
}

}  // namespace

Codec level_codec(int level) { return codec_in(kLevels, level); }

Codec level_codec_within(int level, std::uint64_t block_size, std::uint64_t memory_limit) {
  const auto fits = [&](const Codec& codec) {
    return compression_memory({codec, block_size}) <= memory_limit;
  };
  const Codec today = level_codec(level);
  const Codec original = library::original_level_codec(level);
  return !fits(today) && fits(original) ? original : today;
}

Codec library::original_level_codec(int level) { return codec_in(kOriginalLevels, level); }

}  // namespace pmzip
