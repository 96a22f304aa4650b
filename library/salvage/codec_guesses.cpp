#include "library/salvage/codec_guesses.hpp"

#include <algorithm>
#include <array>

#include "library/levels.hpp"
#include "optimized/engine.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip::library {

void CodecGuesses::note(const Codec& codec) {
  constexpr std::size_t kMostNamed = 4;
  std::erase(named_, codec);
  named_.insert(named_.begin(), codec);
  if (named_.size() > kMostNamed) named_.pop_back();
}

void CodecGuesses::note_broken_header(optimized::Version version, ByteView record) {
  if (record.empty()) return;
  std::array<std::uint64_t, optimized::kLongestBody> room{};
  const std::span<const std::uint64_t> numbers = optimized::split_numbers(record, room);
  // The block size may be what is damaged, and only the codec is wanted.
  room[optimized::block_size_place(version)] = 1;
  try {
    note(optimized::header_of(version, numbers).codec);
  } catch (const Error&) {
    return;
  }
}

std::vector<Codec> CodecGuesses::all() const {
  std::vector<Codec> guesses = named_;
  const auto add = [&](const Codec& codec) {
    if (std::ranges::find(guesses, codec) == guesses.end()) guesses.push_back(codec);
  };
  add(level_codec(kDefaultLevel));
  for (int level = kMinLevel; level <= kMaxLevel; ++level) add(level_codec(level));
  for (int level = kMinLevel; level <= kMaxLevel; ++level) add(original_level_codec(level));
  for (const CodecInfo& info : codecs()) add(Codec(info));
  return guesses;
}

}  // namespace pmzip::library
