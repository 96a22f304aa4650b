// The look-ups that spec/vlppm.md prescribes, worked out from its text.

#include <gtest/gtest.h>

#include <map>

#include "conformance/differential.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::conformance {
namespace {

// Each look-up as "SUFFIX:WEIGHT/TOTAL", with "!" for an escape. Both engines must agree on the
// stream.
std::string look_ups(std::string_view codec_text, std::string_view text) {
  const Codec codec = Codec::parse(codec_text);
  EXPECT_EQ(compare_encoders(codec, bytes_of(text)), "");
  std::string steps;
  reference::encode_raw(codec, bytes_of(text), [&](const reference::Step& step) {
    if (step.source != "dictionary") return;
    const std::map<std::string_view, std::int64_t> fields(step.fields.begin(), step.fields.end());
    if (!steps.empty()) steps += ' ';
    steps += step.choice == "word" ? text.substr(step.offset, step.length) : "!";
    steps += ":" + std::to_string(fields.at("weight")) + "/" + std::to_string(fields.at("total"));
  });
  return steps;
}

// "conaaaaa conbaaaa ...", all different.
std::string words_under_one_prefix(std::size_t count) {
  std::string text;
  for (std::size_t number = 0; number < count; ++number) {
    text += "con";
    for (std::size_t place = 0, rest = number; place < 5; ++place, rest /= 26) {
      text += static_cast<char>('a' + rest % 26);
    }
    text += ' ';
  }
  return text;
}

TEST(Vlppm, TheEscapeWeighsOneAndOnlyAWholeSuffixHits) {
  EXPECT_EQ(look_ups("vlppm", "wind window wind wind windo."), "!:1/2 d:1/3 d:2/4 !:1/5");
}

TEST(Vlppm, WithoutALookUpItIsPpmc) {
  const ByteView text = bytes_of("no two words here begin alike, 1234 1234");
  EXPECT_EQ(encode_raw(Engine::reference, Codec::parse("vlppm"), text),
            encode_raw(Engine::reference, Codec::parse("ppmc"), text));
}

TEST(Vlppm, OnlyAsciiLettersMakeWords) {
  const std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  for (int value = 0; value < 256; ++value) {
    const std::string byte(1, static_cast<char>(value));
    const std::string suffix = letters.find(byte) == std::string_view::npos ? "d" : "d" + byte;
    const std::string word = "wind" + byte + " ";
    EXPECT_EQ(look_ups("vlppm", word + word), suffix + ":1/2") << value;
  }
}

TEST(Vlppm, TheTextMayEndAnywhereInAWord) {
  EXPECT_EQ(look_ups("vlppm", "window wi"), "");
  EXPECT_EQ(look_ups("vlppm", "window win"), "");
  EXPECT_EQ(look_ups("vlppm:blacklist=off", "win win"), "");
  EXPECT_EQ(look_ups("vlppm", "window windo"), "!:1/2");
  EXPECT_EQ(look_ups("vlppm", "window window"), "dow:1/2");
  EXPECT_EQ(look_ups("vlppm", "window windows"), "!:1/2");
}

TEST(Vlppm, AWordThatIsAPrefixPaysOneEscapeAndIsBlacklisted) {
  EXPECT_EQ(look_ups("vlppm", "lettuce let lettuce lettuce let."), "!:1/2");
}

TEST(Vlppm, APrefixWithNoDictionaryIsNotBlacklisted) {
  EXPECT_EQ(look_ups("vlppm", "let lettuce lettuce"), "tuce:1/2");
}

TEST(Vlppm, WithoutTheBlacklistTheEmptySuffixIsAnEntry) {
  EXPECT_EQ(look_ups("vlppm:blacklist=off", "let lettuce let lettuce"), "!:1/2 :1/3 tuce:1/4");
}

TEST(Vlppm, ThePrefixHasTheLengthThatIsSet) {
  EXPECT_EQ(look_ups("vlppm:prefix=1", "dictionary dictionary"), "ictionary:1/2");
  EXPECT_EQ(look_ups("vlppm:prefix=8", "dictionary Dictionary dictionary"), "ry:1/2");
}

TEST(Vlppm, ASuffixBeyondTheLimitIsNotLearnt) {
  const std::string suffix(64, 'x');
  const std::string longest = "con" + suffix + " ";
  const std::string longer = "con" + suffix + "x ";
  EXPECT_EQ(look_ups("vlppm:suffix=64", longer + longer + longest + longer + longest),
            "!:1/2 " + suffix + ":1/2");
}

TEST(Vlppm, AFullDictionaryLosesItsLastEntry) {
  EXPECT_EQ(look_ups("vlppm:dictionary=2", "cona conb conb conc conb cona"),
            "!:1/2 b:1/3 !:1/4 b:2/4 !:1/5");
}

TEST(Vlppm, ADictionarysCountsHalveAtTheCeiling) {
  EXPECT_EQ(look_ups("vlppm:ceiling=4", "cona cona cona conb cona"), "a:1/2 a:2/3 !:1/4 a:2/4");
}

TEST(Vlppm, ARestartForgetsDictionariesAndBlacklist) {
  const std::string_view text = "lets let cona conb conb lets lets";
  EXPECT_EQ(look_ups("vlppm:dictionary=1,words=4", text), "!:1/2 !:1/2 b:1/2");
  EXPECT_EQ(look_ups("vlppm:dictionary=1,words=3", text), "!:1/2 !:1/2 s:1/2");
}

TEST(Vlppm, DictionariesOutliveTheContextModel) {
  EXPECT_EQ(look_ups("vlppm:entries=8", "window window window"), "dow:1/2 dow:2/3");
}

// The optimized engine keeps suffixes of over 8 letters apart, and 200 of either kind share tags.
TEST(Vlppm, SuffixesOfOneLengthAreToldApart) {
  for (const char* start : {"con", "constitution"}) {
    std::string text;
    for (const char first : std::string_view("abcdefghij")) {
      for (const char second : std::string_view("aeiouyAEIOUYbkmrBKMR")) {
        text += start + std::string{first, second, second, ' '};
      }
    }
    EXPECT_EQ(compare_encoders(Codec::parse("vlppm"), bytes_of(text + text)), "") << start;
  }
}

// Work that grew with the square of these inputs would never end.

TEST(VlppmSlow, AWordOfAMegabyteIsSpeltAndNotLearnt) {
  std::string word;
  while (word.size() < kMiB) word += "window";
  EXPECT_EQ(look_ups("vlppm", "window " + word + " window " + word), "!:1/2 dow:1/2 !:1/3");
}

TEST(VlppmSlow, EnginesAgreeOnManyWordsUnderOnePrefix) {
  const std::string text = words_under_one_prefix(6000) + words_under_one_prefix(6000);
  for (const char* codec : {"vlppm", "vlppm:dictionary=4096", "vlppm:words=5000"}) {
    EXPECT_EQ(compare_encoders(Codec::parse(codec), bytes_of(text)), "") << codec;
  }
}

TEST(VlppmSlow, AMillionWordsUnderOnePrefixComeBack) {
  const Codec codec = Codec::parse("vlppm");
  const std::string words = words_under_one_prefix(1'000'000);
  const Bytes text(words.begin(), words.end());
  const Bytes stream = encode_raw(Engine::optimized, codec, text);
  EXPECT_TRUE(decode_raw(Engine::optimized, codec, stream, text.size()) == Verdict{text});
}

TEST(VlppmSlow, ADictionaryReachesTheHighestCeiling) {
  std::string text;
  for (int count = 0; count < 65536; ++count) text += "cona ";
  EXPECT_TRUE(look_ups("vlppm", text).ends_with(" a:65534/65535 a:32768/32769"));
}

}  // namespace
}  // namespace pmzip::conformance
