// spec/archives.md §1: what reading gives, whole and damaged.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "archive/names.hpp"
#include "archive/seven_zip/builder.hpp"
#include "conformance/sample_text.hpp"
#include "tests/archive/support.hpp"

namespace pmzip::archive {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

Bytes prose(std::size_t size) {
  return conformance::sample_text(conformance::TextKind::prose, size);
}

// The entries a, dir, b, nil and c. Each of a, b and c is a third of one folder, and nil is a
// part of it without bytes.
struct SolidArchive {
  static constexpr std::size_t kThird = 300;
  Bytes text = prose(3 * kThird);
  Bytes stream = stream_for(Format::seven_zip, text);

  Bytes third(std::size_t index) const {
    return {text.data() + index * kThird, text.data() + (index + 1) * kThird};
  }

  Bytes bytes() const {
    seven_zip::Builder header;
    header.put(hex("01 04 06 00 01 09")).number(stream.size());
    header.put(hex("00 07 0B 01 00 01 23 03 04 01 05 04 00 00 10 00 0C")).number(text.size());
    header.put(hex("00 08 0D 04 09")).number(kThird).number(kThird).number(0).put(hex("0A 01"));
    for (const Bytes& part : {third(0), third(1), Bytes(), third(2)}) header.fixed(crc_of(part), 4);
    seven_zip::Builder names;
    names.put({0});
    for (const char* name : {"a", "dir", "b", "nil", "c"}) names.put(encode_name(name));
    header.put(hex("00 00 05 05 0E 01 40")).record(seven_zip::kNames, names).put({0, 0});
    return seven_zip_of(stream, header.bytes());
  }

  Reading read_all() const { return read_with_both(Format::seven_zip, bytes()); }

  Reading read_one(std::string_view name, Engine engine) const {
    const Bytes archive = bytes();
    const Reader reader(Format::seven_zip, file_of(archive), {engine});
    Reading reading;
    reader.read(reader.find(name), reading.hooks());
    return reading;
  }
};

TEST(ArchiveReading, ASolidBlockIsDealtOutInOrder) {
  const SolidArchive solid;
  EXPECT_EQ(solid.read_all(), (Reading{solid.text, {"a", "dir", "b", "nil", "c"}}));
  for (const Engine engine : kBothEngines) {
    EXPECT_EQ(solid.read_one("a", engine), (Reading{solid.third(0), {"a"}}));
    EXPECT_EQ(solid.read_one("b", engine), (Reading{solid.third(1), {"b"}}));
    EXPECT_EQ(solid.read_one("c", engine), (Reading{solid.third(2), {"c"}}));
    EXPECT_EQ(solid.read_one("nil", engine), (Reading{{}, {"nil"}}));
    EXPECT_THROW(solid.read_one("A", engine), Error);
  }
}

TEST(ArchiveReading, AWrongCrcFailsOnlyItsEntry) {
  SolidArchive solid;
  solid.text[SolidArchive::kThird] ^= 1;
  EXPECT_THAT(solid.read_all().entries, ElementsAre("a", "dir", "b: bad_checksum", "nil", "c"));
  for (const Engine engine : kBothEngines) {
    EXPECT_THAT(solid.read_one("b", engine).entries, ElementsAre("b: bad_checksum"));
  }
}

TEST(ArchiveReading, AFaultSparesTheEntriesBeforeIt) {
  SolidArchive solid;
  solid.stream.resize(stream_for(Format::seven_zip, {solid.text.data(), 450}).size());
  EXPECT_THAT(solid.read_all().entries,
              ElementsAre("a", "dir", "b: truncated", "nil", "c: truncated"));
  for (const Engine engine : kBothEngines) {
    EXPECT_EQ(solid.read_one("a", engine), (Reading{solid.third(0), {"a"}}));
    EXPECT_THAT(solid.read_one("b", engine).entries, ElementsAre("b: truncated"));
  }
}

TEST(ArchiveReading, TheLastEntryNeedsTheStreamToEndProperly) {
  SolidArchive solid;
  solid.stream.push_back(0);
  EXPECT_THAT(solid.read_all().entries, ElementsAre("a", "dir", "b", "nil", "c: trailing_data"));
  for (const Engine engine : kBothEngines) {
    EXPECT_THAT(solid.read_one("c", engine).entries, ElementsAre("c: trailing_data"));
  }
}

TEST(ArchiveReading, WithoutAHookTheFirstErrorIsThrown) {
  SolidArchive solid;
  solid.text[0] ^= 1;
  const Bytes archive = solid.bytes();
  Bytes text;
  EXPECT_THAT([&] { Reader(Format::seven_zip, file_of(archive)).read_all({sink_into(text)}); },
              testing::ThrowsMessage<Error>(StartsWith("bad_checksum")));
  EXPECT_EQ(text.size(), SolidArchive::kThird);
}

TEST(ArchiveReading, AHooksOwnErrorPassesThrough) {
  const Bytes archive = SolidArchive().bytes();
  for (const Engine engine : kBothEngines) {
    Reading reading;
    ReadHooks hooks = reading.hooks();
    hooks.text = sink_into(reading.text, 400);
    EXPECT_THAT([&] { Reader(Format::seven_zip, file_of(archive), {engine}).read_all(hooks); },
                testing::ThrowsMessage<Error>(StartsWith("too_large")));
    EXPECT_THAT(reading.entries, ElementsAre("a", "dir"));
  }
}

TEST(ArchiveReading, AFilesOwnErrorPassesThrough) {
  const Bytes text = prose(100);
  for (const Format format : kBothFormats) {
    const Bytes archive = wrap(format, codec_for(format), stream_for(format, text), text);
    int failures = 0;
    for (int allowed = 0; allowed == failures; ++allowed) {
      int calls = 0;
      const File file{archive.size(), [&](std::uint64_t offset, std::span<std::uint8_t> space) {
                        if (calls++ >= allowed) throw std::domain_error("the disk failed");
                        file_of(archive).read_at(offset, space);
                      }};
      try {
        Reader(format, file).read_all({});
      } catch (const std::domain_error&) {
        ++failures;
      }
    }
    EXPECT_GE(failures, 4);
  }
}

TEST(ArchiveReading, AZipEntryMustHaveItsStatedSize) {
  const Bytes text = prose(100);
  const Bytes stream = stream_for(Format::zip, text);
  for (const std::size_t size : {0, 99, 101}) {
    Bytes stated = text;
    stated.resize(size);
    const Reading reading =
        read_with_both(Format::zip, wrap(Format::zip, codec_for(Format::zip), stream, stated));
    EXPECT_THAT(reading.entries, ElementsAre("data: bad_archive"));
    EXPECT_THAT(reading.messages, HasSubstr(size < 100 ? "holds more" : "holds only 100"));
    EXPECT_LE(reading.text.size(), size);
  }
}

TEST(ArchiveReading, AZipEntrysPropertiesAreJudged) {
  const auto with = [](const char* stream) {
    const Bytes archive = wrap(Format::zip, codec_for(Format::zip), hex(stream), prose(9));
    return read_with_both(Format::zip, archive).entries.at(0);
  };
  EXPECT_EQ(with("07"), "data: truncated");
  EXPECT_EQ(with("00 00"), "data: bad_properties");
  EXPECT_EQ(with("07 20"), "data: unsupported_setting");
  EXPECT_EQ(with("07 30"), "data: bad_properties");
}

TEST(ArchiveReading, TheMemoryLimitHoldsForTheModel) {
  const Bytes text = prose(100);
  for (const Format format : kBothFormats) {
    const Bytes archive = wrap(format, codec_for(format), stream_for(format, text), text);
    for (const Engine engine : kBothEngines) {
      Reading reading;
      Reader(format, file_of(archive), {engine, 16 * kKiB}).read_all(reading.hooks());
      Reader(format, file_of(archive), {engine, 8 * kMiB}).read_all(reading.hooks());
      EXPECT_THAT(reading.entries, ElementsAre("data: memory_limit", "data"));
    }
  }
}

TEST(ArchiveReading, AFormatIsToldByItsFirstBytes) {
  for (const Format format : kBothFormats) {
    const Bytes archive = wrap(format, codec_for(format), stream_for(format, {}), {});
    EXPECT_EQ(format_of(archive), format);
    const Format other = format == Format::zip ? Format::seven_zip : Format::zip;
    EXPECT_THAT(refusal_of(other, archive),
                HasSubstr("--format=" + std::string(format_name(format))));
    for (const Bytes& foreign : {Bytes(), bytes_from("7z"), prose(100)}) {
      EXPECT_EQ(format_of(foreign), std::nullopt);
      EXPECT_THAT(refusal_of(format, foreign), StartsWith("not_archive"));
    }
  }
}

// Whatever is done to one byte, an entry that is called good has its true text.
TEST(ArchiveReading, NoDamageGivesAWrongTextAsGood) {
  const Bytes text = prose(20);
  for (const Format format : kBothFormats) {
    const Bytes good = wrap(format, codec_for(format), stream_for(format, text), text);
    for (std::size_t place = 0; place < good.size(); ++place) {
      SCOPED_TRACE(place);
      EXPECT_NE(refusal_of(format, {good.data(), place}), "accepted");
      Bytes archive = good;
      archive[place] ^= 0x81;
      if (refusal_of(format, archive) != "accepted") continue;
      Reading reading;
      Reader(format, file_of(archive)).read_all(reading.hooks());
      EXPECT_TRUE(reading.text == text || !reading.messages.empty());
    }
  }
}

TEST(ArchiveReading, AZip64RecordCannotClaimMoreEntriesThanItsDirectoryHolds) {
  seven_zip::Builder archive;
  archive.put(hex("50 4B 06 06")).fixed(44, 8).fixed(45, 2).fixed(45, 2).fixed(0, 8);
  archive.fixed(1ULL << 40, 8).fixed(1ULL << 40, 8).fixed(0, 8).fixed(0, 8);
  archive.put(hex("50 4B 06 07")).fixed(0, 4).fixed(0, 8).fixed(1, 4);
  archive.put(hex("50 4B 05 06")).fixed(0, 4).fixed(UINT64_MAX, 8).fixed(UINT32_MAX, 4).fixed(0, 2);
  EXPECT_THAT(refusal_of(Format::zip, archive.bytes()), StartsWith("bad_archive"));
}

}  // namespace
}  // namespace pmzip::archive
