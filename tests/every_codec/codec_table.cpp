// The table of codecs, the settings parser, and the layout that the table implies.

#include <gmock/gmock.h>

#include <filesystem>

#include "tests/support/each_codec.hpp"
#include "tests/support/files.hpp"

namespace pmzip {
namespace {

using testing::HasSubstr;

std::string refusal_of(std::string_view text) {
  try {
    Codec::parse(text);
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Settings, AreReadInAnyCaseAndOrderAndWithUnits) {
  const Codec codec = Codec::parse("PPMII:Restore=CutOff,memory=64KiB");
  EXPECT_EQ(codec.to_string(), "ppmii:order=8,memory=64KiB,restore=cutoff");
  EXPECT_EQ(codec.to_short_string(), "ppmii:memory=64KiB,restore=cutoff");
  EXPECT_EQ(Codec::parse("ppmii:memory=16").get("memory"), 16 * kMiB);
  EXPECT_EQ(Codec::parse("lz77:buffer=300").get("buffer"), 300U);
}

TEST(Settings, AMistakeIsAnsweredWithWhatIsValid) {
  EXPECT_THAT(refusal_of("gzip"), HasSubstr("'gzip'; the codecs are lz77, lz77-pm, lzw,"));
  EXPECT_THAT(refusal_of("ppmii:level=3"), HasSubstr("its settings are order, memory, restore"));
  EXPECT_THAT(refusal_of("ppmii:restore=freeze"), HasSubstr("its values are restart, cutoff"));
  EXPECT_THAT(refusal_of("ppmii:memory=1KiB"), HasSubstr("2KiB to 1GiB"));
  EXPECT_THAT(refusal_of("ppmii:memory=lots"), HasSubstr("2KiB to 1GiB"));
  EXPECT_THAT(refusal_of("ppmii:order=3,order=4"), HasSubstr("order is given twice"));
  EXPECT_THAT(refusal_of("\x1b[2J"), HasSubstr("'?[2j'"));
  for (const char* order : {"", "=", "=1", "=17", "=-2", "=4x", "= 4", "=18446744073709551620"}) {
    EXPECT_THAT(refusal_of(std::string("ppmii:order") + order), HasSubstr("2 to 16")) << order;
  }
}

TEST(Sizes, AreExactInBothDirections) {
  EXPECT_EQ(parse_size("3k"), 3 * kKiB);
  EXPECT_EQ(parse_size("2GB"), 2 * kGiB);
  EXPECT_EQ(parse_size("7B", kMiB), 7U);
  EXPECT_EQ(format_size(1025), "1025B");
  EXPECT_EQ(format_size(3 * kMiB), "3MiB");
  for (const char* text : {"", "k", "1.5M", "-1", "1 k", "16777216TiB"}) {
    EXPECT_THROW(parse_size(text), Error) << text;
  }
}

// tests/released/ pins the number of each later codec.
TEST(Table, NumbersNeverChange) {
  std::string numbers;
  for (const CodecInfo& info : codecs()) {
    numbers.append(std::to_string(info.number)).append("=").append(info.name).append(" ");
  }
  EXPECT_THAT(numbers,
              testing::StartsWith(
                  "1=lz77 2=lz77-pm 3=lzw 4=lzw-pm 5=csd 6=lzfg 7=lzfg-pm 8=ppmc 9=vlppm 10=ppmii "
                  "11=ppmvc1 12=ppmvc2 13=ppmvc3 14=blend 15=ppmdh "));
}

PMZIP_FOR_EACH_CODEC(Row);

TEST_P(Row, HasANumberOfItsOwnAndTheFrameSpecNamesIt) {
  EXPECT_EQ(std::ranges::count(codecs(), info().number, &CodecInfo::number), 1);
  const Bytes spec = test::read_file(test::source_path("spec/frame.md"));
  EXPECT_THAT(std::string(spec.begin(), spec.end()),
              HasSubstr("`" + std::string(info().name) + "`"));
}

TEST_P(Row, HasItsFilesAndItsSettingsAreInTheSpec) {
  const std::string algorithm(info().algorithm);
  for (const char* tree : {"reference/", "optimized/", "conformance/", "tests/", "spec/vectors/"}) {
    EXPECT_TRUE(std::filesystem::is_directory(test::source_path(tree + algorithm)))
        << tree << algorithm << " is missing";
  }
  const Bytes bytes = test::read_file(test::source_path("spec/" + algorithm + ".md"));
  const std::string spec(bytes.begin(), bytes.end());
  for (const SettingInfo& setting : info().settings) {
    EXPECT_NE(spec.find(std::string("`").append(setting.key).append("`")), std::string::npos)
        << setting.key;
    EXPECT_TRUE(setting.min <= setting.tiny_max && setting.tiny_max <= setting.max) << setting.key;
  }
}

}  // namespace
}  // namespace pmzip
