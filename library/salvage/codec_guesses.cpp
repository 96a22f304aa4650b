#include "library/salvage/codec_guesses.hpp"

#include <algorithm>
#include <array>

#include "library/levels.hpp"
#include "optimized/engine.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip::library {
namespace {

// A level may have stood for another codec in an earlier release.
std::vector<Codec> likely_codecs(std::vector<Codec> guesses, Codec (*of_level)(int),
                                 Codec (*once_of_level)(int)) {
  const auto add = [&](const Codec& codec) {
    if (std::ranges::find(guesses, codec) == guesses.end()) guesses.push_back(codec);
  };
  add(of_level(kDefaultLevel));
  for (int level = kMinLevel; level <= kMaxLevel; ++level) add(of_level(level));
  for (int level = kMinLevel; level <= kMaxLevel; ++level) add(once_of_level(level));
  for (const CodecInfo& info : codecs()) add(Codec(info));
  return guesses;
}

}  // namespace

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

std::vector<optimized::Header> CodecGuesses::all(std::uint64_t block_size,
                                                 const GivenDictionary& dictionary) const {
  std::vector<optimized::Header> guesses;
  if (dictionary) {
    for (const Codec& codec : likely_codecs(named_, primed_level_codec, primed_level_codec)) {
      if (can_be_primed(codec.info())) guesses.push_back({{codec, block_size}, dictionary->id()});
    }
  }
  for (const Codec& codec : likely_codecs(named_, level_codec, original_level_codec))
    guesses.push_back({{codec, block_size}});
  return guesses;
}

}  // namespace pmzip::library
