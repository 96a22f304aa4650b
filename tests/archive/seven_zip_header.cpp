// spec/archives.md §2, on headers that are written out here.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "archive/names.hpp"
#include "archive/seven_zip/builder.hpp"
#include "archive/seven_zip/cursor.hpp"
#include "tests/archive/support.hpp"

namespace pmzip::archive::seven_zip {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

// Each header here stands behind 16 bytes of data.
Bytes with_header(const std::string& header) { return seven_zip_of(Bytes(16), hex(header)); }

std::string refusal_of_header(const std::string& header, std::uint64_t memory_limit = UINT64_MAX) {
  return refusal_of(Format::seven_zip, with_header(header), {.memory_limit = memory_limit});
}

// One file of 9 bytes, in one folder of all the data.
std::string header_with_folder(const std::string& folder, const std::string& sizes = "09") {
  return "01 04 06 00 01 09 10 00 07 0B 01 00 " + folder + " 0C " + sizes + " 00 00 05 01 00 00";
}

Block block_of(const std::string& header) {
  const Bytes archive = with_header(header);
  return Reader(Format::seven_zip, file_of(archive)).blocks().at(0);
}

std::string outcome_of(const Block& block) {
  if (block.refusal) return block.refusal->what();
  return block.readable_codec().to_string();
}

TEST(SevenZipHeader, NumbersOfEveryWidthAreWrittenAndRead) {
  EXPECT_EQ(Builder().number(300).bytes(), hex("81 2C"));
  for (int bit = 0; bit < 64; ++bit) {
    for (const std::uint64_t value : {1ULL << bit, (1ULL << bit) - 1, UINT64_MAX >> bit | 0ULL}) {
      const Bytes bytes = Builder().number(value).bytes();
      Cursor in(bytes);
      EXPECT_EQ(in.number(), value);
      EXPECT_EQ(in.left(), 0U);
    }
  }
}

TEST(SevenZipHeader, NamesPassBetweenUtf8AndUtf16) {
  const auto decoded = [](const Bytes& units) {
    Cursor in(units);
    return read_name(in);
  };
  const std::string name = "a\xC3\xA9\xE2\x82\xAC\xF0\x9F\x98\x80";
  EXPECT_EQ(encode_name(name), hex("61 00 E9 00 AC 20 3D D8 00 DE 00 00"));
  EXPECT_EQ(decoded(encode_name(name)), name);
  EXPECT_EQ(decoded(hex("3D D8 61 00 00 00")), "\xED\xA0\xBD\x61");
  // Cut short, too long a form, a surrogate, past the last character, and no first byte at all.
  for (const char* bad : {"\xE2\x82", "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"}) {
    std::string replaced;
    for (std::size_t left = std::string(bad).size(); left > 0; --left) replaced += "\xEF\xBF\xBD";
    EXPECT_EQ(decoded(encode_name(bad)), replaced);
  }
}

TEST(SevenZipHeader, PpmdPropertiesAreJudged) {
  const auto with = [](const std::string& properties) {
    return outcome_of(block_of(header_with_folder("01 23 03 04 01 " + properties)));
  };
  EXPECT_EQ(with("05 02 00 08 00 00"), "ppmdh:order=2,memory=2KiB,coder=7z");
  EXPECT_EQ(with("07 40 00 00 00 40 00 00"), "ppmdh:order=64,memory=1GiB,coder=7z");
  EXPECT_THAT(with("04 06 00 00 01"), StartsWith("bad_properties"));
  EXPECT_THAT(with("05 01 00 00 01 00"), AllOf(StartsWith("bad_properties"), HasSubstr("order 1")));
  EXPECT_THAT(with("05 41 00 00 01 00"), StartsWith("bad_properties"));
  EXPECT_THAT(with("05 06 FF 07 00 00"), StartsWith("bad_properties"));
  EXPECT_THAT(with("05 06 01 00 00 40"), StartsWith("unsupported_setting"));
  EXPECT_THAT(with("05 06 00 00 00 80"), HasSubstr("memory 2GiB"));
}

TEST(SevenZipHeader, OtherCodersAreNamed) {
  EXPECT_THAT(outcome_of(block_of(header_with_folder("01 01 00"))), HasSubstr("method is Copy"));
  EXPECT_THAT(outcome_of(block_of(header_with_folder("01 02 7F 01"))), HasSubstr("0x7F01"));

  // The filter takes PPMd's output, so the text has the second size.
  const Block filtered = block_of(
      header_with_folder("02 23 03 04 01 05 06 00 00 01 00 04 03 03 01 03 01 00", "07 09"));
  EXPECT_EQ(filtered.method, "BCJ PPMd");
  EXPECT_EQ(filtered.size, 9U);
  EXPECT_THAT(outcome_of(filtered),
              AllOf(StartsWith("unsupported_codec"), HasSubstr("filter BCJ")));
}

TEST(SevenZipHeader, OptionalPartsArePassedOver) {
  // Archive properties, CRCs of packed streams, a folder of no files, and an unknown record.
  const Bytes archive = with_header(
      "01 02 19 02 AA BB 00 04 06 00 02 09 08 08 0A 00 40 01 02 03 04 00 "
      "07 0B 02 00 01 01 00 01 01 00 0C 08 08 0A 00 40 0D 0C 0B 0A 00 08 0D 00 01 00 00 "
      "05 01 63 01 FF 00 00");
  const Reader reader(Format::seven_zip, file_of(archive));
  ASSERT_EQ(reader.entries().size(), 1U);
  EXPECT_EQ(reader.entries()[0].block, 1U);
  EXPECT_EQ(reader.entries()[0].crc, 0x0A0B0C0DU);
}

TEST(SevenZipHeader, AnArchiveMayHaveNoFiles) {
  for (const char* header : {"", "01 00"}) {
    EXPECT_THAT(read_with_both(Format::seven_zip, with_header(header)).entries, ElementsAre());
  }
}

TEST(SevenZipHeader, EachFaultIsNamed) {
  const std::string huge = "FF FF FF FF FF FF FF FF FF";
  const std::string copy = "01 04 06 00 01 09 10 00 07 0B 01 00 01 01 00 0C 09 00 ";
  const std::vector<std::array<std::string, 3>> faults{
      {"02", "bad_archive", "first tag"},
      {"01 03", "unsupported_feature", "additional streams"},
      {"01 04 07 0B 01 01", "unsupported_feature", "additional streams"},
      {"01 05 01 11 01 01", "unsupported_feature", "additional streams"},
      {"01 04 06 7F 00 09 00 00 00", "bad_archive", "past the file's end"},
      {"01 04 06 01 01 09 " + huge, "bad_archive", "past the file's end"},
      {"01 04 06 00 " + huge, "too_large", "1000000 packed streams"},
      {"01 04 07 0B CF 41 42", "too_large", "1000000 folders"},
      {"01 04 07 0B CF 40 42", "bad_archive", "too short for all its folders"},
      {"01 05 CF 41 42", "too_large", "1000000 files"},
      {"01 05 CF 40 42 00 00", "bad_archive", "number of files"},
      {"01 05 01 11 " + huge, "bad_archive", "midst of an item"},
      {"01 05 09 0E 01 FF 00 00", "bad_archive", "midst of an item"},
      {"01 05 01 0E 01 80 11 03 00 61 00 00 00", "bad_archive", "midst of an item"},
      {"01 04 07 0B 01 00 01 01 00 0C 09 00 00 00", "bad_archive", "more streams than there are"},
      {copy + "00 00", "bad_archive", "number of files"},
      {copy + "08 0D " + huge, "too_large", "1000000 files"},
      {copy + "08 0D 02 00", "bad_archive", "files' sizes is missing"},
      {copy + "08 0D 03 09 05 05 00", "bad_archive", "larger than the folder"},
      {copy + "08 0D 03 09 05 " + huge, "bad_archive", "larger than the folder"},
      {header_with_folder("00"), "bad_archive", "lacks an input or an output"},
      {header_with_folder("41"), "too_large", "64 coders"},
      {header_with_folder("01 11 00 " + huge), "too_large", "64 inputs"},
      {header_with_folder("01 11 00 01 41"), "too_large", "64 outputs"},
      {header_with_folder("01 11 00 01 02"), "bad_archive", "lacks an input or an output"},
      {header_with_folder("01 81 00"), "bad_archive", "first byte"},
      {header_with_folder("01 09"), "bad_archive", "first byte"},
      {header_with_folder("02 01 00 01 00 02 00"), "bad_archive", "joined wrongly"},
      {header_with_folder("01 11 00 02 01 01 01"), "bad_archive", "joined wrongly"},
      {"17 00", "bad_archive", "one folder"},
  };
  for (const auto& [header, code, words] : faults) {
    EXPECT_THAT(refusal_of_header(header), AllOf(StartsWith(code), HasSubstr(words))) << header;
  }
}

TEST(SevenZipHeader, NoProperPrefixOfAHeaderIsAccepted) {
  Bytes header = hex(header_with_folder("01 23 03 04 01 05 06 00 00 01 00"));
  ASSERT_EQ(refusal_of(Format::seven_zip, seven_zip_of(Bytes(16), header)), "accepted");
  for (header.pop_back(); !header.empty(); header.pop_back()) {
    EXPECT_THAT(refusal_of(Format::seven_zip, seven_zip_of(Bytes(16), header)),
                StartsWith("bad_archive"));
  }
}

TEST(SevenZipHeader, TheMemoryLimitHoldsForTheDirectory) {
  EXPECT_THAT(refusal_of_header("01 05 CF 40 42 00 00", 100 * kMiB), StartsWith("memory_limit"));
}

TEST(SevenZipHeader, TheStartIsChecked) {
  const Bytes good = with_header("01 00");
  const auto changed = [&good](std::size_t place) {
    Bytes archive = good;
    archive[place] ^= 1;
    return refusal_of(Format::seven_zip, archive);
  };
  EXPECT_THAT(changed(0), StartsWith("not_archive"));
  EXPECT_THAT(changed(6), StartsWith("unsupported_version"));
  EXPECT_EQ(changed(7), "accepted");
  for (std::size_t place = 8; place < kStartSize; ++place) {
    EXPECT_THAT(changed(place), HasSubstr("first 32 bytes"));
  }
  EXPECT_THAT(changed(good.size() - 1), HasSubstr("fails its CRC"));
  for (std::size_t size = kSignature.size(); size < good.size(); ++size) {
    EXPECT_THAT(refusal_of(Format::seven_zip, {good.data(), size}), StartsWith("truncated"));
  }
  Bytes unfinished = good;
  std::fill_n(unfinished.begin() + 8, kStartSize - 8, 0);
  EXPECT_THAT(refusal_of(Format::seven_zip, unfinished), HasSubstr("never finished"));
}

TEST(SevenZipHeader, AHugeHeaderIsRefusedUnread) {
  Builder fields;
  fields.fixed(0, 8).fixed(kMaxHeaderSize + 1, 8).fixed(0, 4);
  const Bytes start = Builder()
                          .put(kSignature)
                          .put({0, 4})
                          .fixed(crc_of(fields.bytes()), 4)
                          .put(fields.bytes())
                          .bytes();
  const File file{kGiB, [&start](std::uint64_t offset, std::span<std::uint8_t> space) {
                    ASSERT_LE(offset + space.size(), start.size());
                    file_of(start).read_at(offset, space);
                  }};
  EXPECT_THAT([&] { Reader(Format::seven_zip, file); },
              testing::ThrowsMessage<Error>(StartsWith("too_large")));
}

// `rest` is the header's size, and perhaps its CRC.
std::string refusal_of_packed(const Bytes& data, const std::string& coder,
                              const std::string& rest) {
  Builder header;
  header.put(hex("17 06 00 01 09")).number(data.size());
  header.put(hex("00 07 0B 01 00 01 " + coder + " 0C " + rest + " 00 00"));
  return refusal_of(Format::seven_zip, seven_zip_of(data, header.bytes()));
}

TEST(SevenZipHeader, APackedHeaderIsUnpackedAndChecked) {
  const Bytes plain = hex("01 00");
  const Bytes lzma2 = hex("01 00 01 01 00 00");  // One chunk that is stored as it is.
  EXPECT_EQ(refusal_of_packed(plain, "01 00", "02 0A 01 BE 23 C2 58"), "accepted");
  // The largest window costs no memory.
  EXPECT_EQ(refusal_of_packed(lzma2, "21 21 01 28", "02"), "accepted");
  EXPECT_EQ(refusal_of_packed(stream_for(Format::seven_zip, plain), "23 03 04 01 05 04 00 00 10 00",
                              "02"),
            "accepted");

  EXPECT_THAT(refusal_of_packed(plain, "01 00", "02 0A 01 00 00 00 00"), HasSubstr("its CRC"));
  EXPECT_THAT(refusal_of_packed(lzma2, "21 21 01 28", "03"), HasSubstr("stated size"));
  EXPECT_THAT(refusal_of_packed(lzma2, "21 21 01 28", "00"), StartsWith("bad_archive"));
  EXPECT_THAT(refusal_of_packed(lzma2, "21 21 01 29", "02"), HasSubstr("LZMA properties"));
  EXPECT_THAT(refusal_of_packed(lzma2, "03 03 01 01", "02"), HasSubstr("LZMA properties"));
  EXPECT_THAT(refusal_of_packed(lzma2, "21 21 01 28", "E4 01 00 00"), StartsWith("too_large"));
  EXPECT_THAT(refusal_of_packed(plain, "03 04 02 02", "02"), HasSubstr("packed with BZip2"));
  // A packed header inside a packed header could go on for ever.
  EXPECT_THAT(refusal_of_packed(hex("17 00"), "01 00", "02"), HasSubstr("first tag"));
}

}  // namespace
}  // namespace pmzip::archive::seven_zip
