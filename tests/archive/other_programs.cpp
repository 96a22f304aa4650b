// Archives that others wrote, and ours in 7-Zip's hands.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "conformance/sample_text.hpp"
#include "tests/archive/support.hpp"
#include "tests/support/files.hpp"

namespace pmzip::archive {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

// Three texts, an empty file and a directory, for 7-Zip to pack.
class SevenZipsArchivesSlow : public testing::Test {
 protected:
  SevenZipsArchivesSlow() {
    scratch_.run("mkdir -p in/dir");
    for (const auto& [name, text] : files_) scratch_.put("in/" + name, text);
  }

  Bytes pack(const std::string& switches) const {
    scratch_.run("rm -f a.out && cd in && $SEVEN_ZIP a " + switches + " ../a.out .");
    return scratch_.get("a.out");
  }

  void expect_all_files(Format format, const std::string& switches, std::size_t blocks) const {
    SCOPED_TRACE(switches);
    const Bytes archive = pack(switches);
    const Reading all = read_with_both(format, archive);
    const std::string directory = format == Format::zip ? "dir/" : "dir";
    EXPECT_THAT(all.entries, UnorderedElementsAre("a", directory, "dir/b", "empty", kForeignName));
    EXPECT_TRUE(all.text == scratch_.run("$SEVEN_ZIP e -so a.out"));

    const Reader reader(format, file_of(archive));
    EXPECT_EQ(reader.blocks().size(), blocks);
    EXPECT_TRUE(reader.entries()[reader.find(directory)].is_directory);
    for (const auto& [name, text] : files_) {
      Reading one;
      reader.read(reader.find(name), one.hooks());
      EXPECT_TRUE(one == (Reading{text, {name}})) << name;
      EXPECT_FALSE(reader.entries()[reader.find(name)].is_directory);
    }
  }

  std::string messages_for(Format format, const std::string& switches) const {
    return read_with_both(format, pack(switches)).messages;
  }

  static Bytes words(std::size_t size) {
    return conformance::sample_text(conformance::TextKind::prose, size);
  }

  static constexpr const char* kForeignName = "\xC3\xA9\xF0\x9F\x98\x80";
  Scratch scratch_;
  std::vector<std::pair<std::string, Bytes>> files_{
      {"a", words(70'000)}, {"dir/b", words(3000)}, {"empty", {}}, {kForeignName, words(900)}};
};

TEST_F(SevenZipsArchivesSlow, SolidOrNotWithPlainOrPackedHeadersTheyAreRead) {
  expect_all_files(Format::seven_zip, "-t7z -m0=PPMd", 1);
  expect_all_files(Format::seven_zip, "-t7z -m0=PPMd:o=32:mem=64k -mhc=off -ms=off", 3);
  expect_all_files(Format::seven_zip, "-t7z -m0=PPMd:o=2 -ms=2f", 2);
  expect_all_files(Format::zip, "-tzip -mm=PPMd", 3);
}

TEST_F(SevenZipsArchivesSlow, WhatIsNotPlainPpmdIsNamed) {
  const Format seven = Format::seven_zip;
  EXPECT_THAT(messages_for(seven, "-t7z -m0=LZMA2"), HasSubstr("method is LZMA2"));
  EXPECT_THAT(messages_for(seven, "-t7z -m0=PPMd -mf=BCJ"), HasSubstr("filter BCJ"));
  EXPECT_THAT(messages_for(seven, "-t7z -m0=PPMd -mf=BCJ2"), HasSubstr("BCJ2"));
  EXPECT_THAT(messages_for(seven, "-t7z -m0=PPMd -mf=Delta:2"), HasSubstr("filter Delta"));
  EXPECT_THAT(messages_for(seven, "-t7z -m0=PPMd -pword"), HasSubstr("encrypted with 7zAES"));
  EXPECT_THAT(refusal_of(seven, pack("-t7z -m0=PPMd -pword -mhe=on")), HasSubstr("is encrypted"));
  EXPECT_THAT(messages_for(Format::zip, "-tzip -mm=Deflate"), HasSubstr("method is Deflate"));
  EXPECT_THAT(messages_for(Format::zip, "-tzip -mm=Copy"), HasSubstr("method is Store"));
  EXPECT_THAT(messages_for(Format::zip, "-tzip -mm=PPMd -pword"), HasSubstr("with ZipCrypto"));
  EXPECT_THAT(messages_for(Format::zip, "-tzip -mm=PPMd -pword -mem=AES256"), HasSubstr("AES-256"));
}

TEST_F(SevenZipsArchivesSlow, PpmdEntriesAreReadAmongOthers) {
  for (const Format format : kBothFormats) {
    scratch_.run("rm -f a.out && cd in && add='a ../a.out -t" + std::string(format_name(format)) +
                 "' && $SEVEN_ZIP $add -mm=BZip2 a && $SEVEN_ZIP $add -mm=PPMd dir/b");
    const Reading reading = read_with_both(format, scratch_.get("a.out"));
    EXPECT_THAT(reading.entries, ElementsAre("a: unsupported_codec", "dir/b"));
    EXPECT_TRUE(reading.text == files_[1].second);
  }
}

TEST_F(SevenZipsArchivesSlow, AZipFromAPipeHasADataDescriptorAndZip64Fields) {
  const Bytes archive = scratch_.run("cat in/dir/b | $SEVEN_ZIP a -tzip -mm=PPMd -sib -so x | cat");
  ASSERT_EQ(archive.at(6) & 8, 8);
  ASSERT_EQ(archive.at(31), 1);  // The tag of the first extra field, behind a name of one byte.
  EXPECT_TRUE(read_with_both(Format::zip, archive) == (Reading{files_[1].second, {"b"}}));
}

TEST(OurArchivesSlow, SevenZipOpensThem) {
  const Scratch scratch;
  // The longest is written before its length is known.
  Bytes long_text = conformance::sample_text(conformance::TextKind::prose, 20'000);
  long_text.resize(kMiB + 2, 'x');
  for (const Format format : kBothFormats) {
    for (const Bytes& text : {Bytes(), bytes_from("a"), long_text}) {
      SCOPED_TRACE(std::string(format_name(format)) + " of " + std::to_string(text.size()));
      Bytes archive;
      write(format, codec_for(format), {"n\xC3\xA4me", 1'000'000'000, 0640}, source_of(text),
            {sink_into(archive)});
      scratch.put("ours", archive);
      const Bytes report = scratch.run("$SEVEN_ZIP t ours && $SEVEN_ZIP l -slt ours");
      EXPECT_THAT(std::string(report.begin(), report.end()),
                  AllOf(HasSubstr("Everything is Ok"), Not(HasSubstr("WARNING")),
                        HasSubstr("Path = n\xC3\xA4me\n"), HasSubstr("-rw-r-----"),
                        HasSubstr("Modified = 2001-09-0")));
      EXPECT_TRUE(scratch.run("$SEVEN_ZIP e -so ours") == text);
      Bytes again;
      Reader(format, file_of(archive)).read_all({sink_into(again)});
      EXPECT_TRUE(again == text);
    }
  }
}

// Archives from other projects' tests, in a folder `archives` beside the corpora.
TEST(ArchiveCorpus, EveryEntryPassesItsCrc) {
  PMZIP_NEED_CORPUS();
  const std::string folder = test::corpus_path("../archives");
  if (!std::filesystem::is_directory(folder)) GTEST_SKIP() << "skipped: there is no " << folder;
  int checked = 0;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (file.path().extension() == ".tsv") continue;
    SCOPED_TRACE(file.path());
    const Bytes archive = test::read_file(file.path());
    const Format format = format_of(archive).value_or(Format::zip);
    const Reading reading = read_with_both(format, archive);
    EXPECT_EQ(reading.messages, "");
    std::uint64_t size = 0;
    const Reader reader(format, file_of(archive));
    for (const Entry& entry : reader.entries()) size += entry.crc ? entry.size : 0;
    EXPECT_GT(size, 0U);
    EXPECT_EQ(reading.text.size(), size);
    ++checked;
  }
  EXPECT_GT(checked, 0);
}

}  // namespace
}  // namespace pmzip::archive
