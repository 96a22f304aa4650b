// Checks of every case within a bound. docs/evidence.md states the bounds.

#include <malloc.h>

#include "conformance/differential.hpp"
#include "conformance/generators.hpp"
#include "tests/support/each_codec.hpp"

namespace pmzip::conformance {
namespace {

// Every limit as low as it goes, so that a dozen bytes reach it.
Codec least_codec(const CodecInfo& info) {
  std::vector<std::uint64_t> values;
  for (const SettingInfo& setting : info.settings) {
    const std::uint64_t usual = Codec(info, values).get(setting.key);
    values.push_back(usual <= setting.tiny_max ? usual : setting.min);
  }
  return Codec(info, values);
}

// Returns how many strings it checked.
std::size_t check_extensions(const Codec& codec, Bytes& text, std::uint8_t letters,
                             std::size_t longest) {
  EXPECT_EQ(compare_encoders(codec, text), "") << std::string(text.begin(), text.end());
  std::size_t checked = 1;
  for (std::uint8_t letter = 0; letter < letters && text.size() < longest; ++letter) {
    if (testing::Test::HasFailure()) break;
    text.push_back('a' + letter);
    checked += check_extensions(codec, text, letters, longest);
    text.pop_back();
  }
  return checked;
}

// Otherwise glibc gives a model's tables back to the system after each short string, and paging
// them in again takes nearly all of the time.
void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
#endif
}

PMZIP_FOR_EACH_CODEC(SlowExhaustive);

TEST_P(SlowExhaustive, EveryShortStringOfTwoOrThreeLetters) {
  keep_freed_memory();
  for (const Codec& codec : {least_codec(info()), tiny_codec(info())}) {
    Bytes text;
    EXPECT_EQ(check_extensions(codec, text, 2, 12), 8191U);
    EXPECT_EQ(check_extensions(codec, text, 3, 8), 9841U);
  }
}

// Even PPMII's smallest model holds a dozen bytes. After `start` it is nearly full, so the strings
// that follow, of which `filling` is one, fill it at different steps of an update.
void check_nearly_full(const std::string& name, const std::string& memory, const std::string& start,
                       const std::string& filling) {
  const Codec small = Codec::parse(name + ",order=4,memory=" + memory);
  const Codec roomy = Codec::parse(name + ",order=4,memory=1MiB");
  const auto fills = [&](const std::string& text) {
    return encode_raw(Engine::reference, small, bytes_of(text)) !=
           encode_raw(Engine::reference, roomy, bytes_of(text));
  };
  EXPECT_FALSE(fills(start)) << name;
  EXPECT_TRUE(fills(start + filling)) << name;
  Bytes text(start.begin(), start.end());
  EXPECT_EQ(check_extensions(small, text, 3, start.size() + 7), 3280U);
}

TEST(SlowExhaustivePpmii, EveryShortStringInAModelThatIsNearlyFull) {
  for (const char* name : {"ppmii:restore=restart", "ppmii:restore=cutoff", "ppmvc1:divisor=1",
                           "ppmvc2:divisor=1", "ppmvc3:divisor=1", "ppmdh:coder=7z"}) {
    check_nearly_full(name, "2KiB", "abcabacbbcaacbabbbccaca", "bcbaaba");
  }
  // In 2 KiB a cut-off keeps only the root.
  check_nearly_full(
      "ppmii:restore=cutoff", "3KiB",
      "acababbbcbaababbcacbbcacabaaaccabcabcacabbcabacabbabccaaccbacbcccbccabbcbcbcabacbbcabc",
      "cccbabc");
}

// Gives each run of `width` bytes, in the streams of two short texts, every value.
void check_every_value(const Codec& codec, std::size_t width) {
  for (const std::string_view text : {"aaaaaa", "abab"}) {
    const Bytes valid = encode_raw(Engine::reference, codec, bytes_of(text));
    ASSERT_GE(valid.size(), width);
    for (std::size_t place = 0; place + width <= valid.size(); ++place) {
      Bytes stream = valid;
      for (unsigned value = 0; value < 1U << 8 * width; ++value) {
        for (std::size_t i = 0; i < width; ++i) {
          stream[place + i] = static_cast<std::uint8_t>(value >> 8 * i);
        }
        const std::string complaint = compare_decoders(codec, stream, text.size());
        if (!complaint.empty()) FAIL() << complaint << ": " << testing::PrintToString(stream);
      }
    }
  }
}

TEST_P(SlowExhaustive, EveryValueOfEachByte) { check_every_value(tiny_codec(info()), 1); }

PMZIP_FOR_EACH_CODEC(WeeklyExhaustive);

TEST_P(WeeklyExhaustive, EveryValueOfTwoAdjacentBytes) { check_every_value(tiny_codec(info()), 2); }

}  // namespace
}  // namespace pmzip::conformance
