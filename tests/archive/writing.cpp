// spec/archives.md §4, read back by ourselves.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <map>
#include <system_error>

#include "archive/container.hpp"
#include "conformance/sample_text.hpp"
#include "tests/archive/support.hpp"

namespace pmzip::archive {
namespace {

using conformance::sample_text;
using conformance::TextKind;
using testing::HasSubstr;
using testing::StartsWith;
using testing::ThrowsMessage;

Target target_in(Bytes& archive) {
  return {sink_into(archive), [&archive](std::uint64_t offset, ByteView bytes) {
            ASSERT_LE(offset + bytes.size(), archive.size());
            std::ranges::copy(bytes, archive.data() + offset);
          }};
}

TEST(ArchiveWriting, FilesAndPipesAndBothEnginesGetTheSameBytes) {
  for (const Format format : kBothFormats) {
    for (const std::size_t size : {0, 1, 500}) {
      const Bytes text = sample_text(TextKind::prose, size);
      const Label label{"../n\xC3\xA4me"};
      const Bytes expected = wrap(format, codec_for(format), stream_for(format, text), text, label);
      EXPECT_EQ(read_with_both(format, expected), (Reading{text, {label.name}}));
      for (const Engine engine : kBothEngines) {
        Bytes file;
        Bytes pipe;
        write(format, codec_for(format), label, source_of(text), target_in(file), {engine});
        write(format, codec_for(format), label, source_of(text), {sink_into(pipe)}, {engine});
        EXPECT_EQ(file, expected);
        EXPECT_EQ(pipe, expected);
      }
    }
  }
}

TEST(ArchiveWriting, AZipNameIsCodePage437OnlyIfItIsNotUtf8) {
  const auto name_after = [](const char* name) {
    const Bytes stream = stream_for(Format::zip, {});
    const Bytes archive = wrap(Format::zip, codec_for(Format::zip), stream, {}, {name});
    return Reader(Format::zip, file_of(archive)).entries().at(0).name;
  };
  EXPECT_EQ(name_after("\x1B\xC3\xA4"), "\x1B\xC3\xA4");
  EXPECT_EQ(name_after("\x84"), "\xC3\xA4");
}

TEST(ArchiveWriting, TheStreamAndItsCodecComeBack) {
  const Bytes text = sample_text(TextKind::prose, 200);
  for (const char* name :
       {"ppmdh:order=64,memory=2051B", "ppmii:order=16,memory=200,restore=cutoff"}) {
    const Codec codec = Codec::parse(name);
    const Format format = codec.name() == "ppmii" ? Format::zip : Format::seven_zip;
    Bytes archive;
    write(format, codec, {}, source_of(text), target_in(archive));
    const Reader reader(format, file_of(archive));
    EXPECT_EQ(reader.blocks().at(0).codec, codec);
    Bytes stream;
    copy_all(reader.stream_of(0), sink_into(stream));
    EXPECT_EQ(stream.size(), reader.blocks()[0].packed_size);
    EXPECT_EQ(wrap(format, codec, stream, text), archive);
  }
}

TEST(ArchiveWriting, TheSpecsExampleHolds) {
  Bytes archive;
  write(Format::seven_zip, Codec::parse("ppmdh:order=2,memory=1"), {"a"},
        source_of(bytes_of("abracadabra")), target_in(archive));
  const Bytes header =
      hex("01 04 06 00 01 09 0C 00 07 0B 01 00 01 23 03 04 01 05 02 00 00 10 00 0C 0B 00 "
          "08 0A 01 B7 F9 EA 17 00 00 05 01 11 05 00 61 00 00 00 00 00");
  EXPECT_EQ(archive, seven_zip_of(hex("00 61 03 7C 3B 10 5F EE 08 60 EE 00"), header));
}

TEST(ArchiveWriting, WhatAFormatCannotHoldIsRefusedBeforeAnythingIsWritten) {
  Bytes archive;
  const auto writing = [&archive](Format format, const char* codec, const char* name = "a") {
    return [=, &archive] {
      write(format, Codec::parse(codec), {name}, source_of({}), target_in(archive));
    };
  };
  const auto bad_codec = ThrowsMessage<Error>(StartsWith("bad_codec"));
  EXPECT_THAT(writing(Format::seven_zip, "ppmii"), bad_codec);
  EXPECT_THAT(writing(Format::seven_zip, "ppmdh:coder=carryless"), bad_codec);
  EXPECT_THAT(writing(Format::zip, "ppmdh"), bad_codec);
  EXPECT_THAT(writing(Format::zip, "ppmii:memory=257"), bad_codec);
  EXPECT_THAT(writing(Format::pmz, "ppmii"), ThrowsMessage<Error>(StartsWith("bad_argument")));
  EXPECT_THAT(writing(Format::zip, "ppmii", ""), ThrowsMessage<Error>(StartsWith("bad_argument")));
  EXPECT_TRUE(archive.empty());
}

TEST(ArchiveWriting, ATargetsOwnErrorPassesThrough) {
  const Bytes text = sample_text(TextKind::prose, 30);
  for (const Format format : kBothFormats) {
    const Codec codec = codec_for(format);
    const std::size_t size = wrap(format, codec, stream_for(format, text), text).size();
    for (std::size_t room = 0; room < size; room += 7) {
      Bytes archive;
      const Target target{sink_into(archive, room), target_in(archive).rewrite};
      EXPECT_THAT([&] { write(format, codec, {}, source_of(text), target); },
                  ThrowsMessage<Error>(StartsWith("too_large")));
    }
  }
}

// A file of which only the start and the end are kept. The rest reads as the byte 1.
struct Hollow {
  static constexpr std::size_t kKept = 512;
  std::map<std::uint64_t, std::uint8_t> bytes;
  std::uint64_t size = 0;

  void put(std::uint64_t offset, ByteView piece) {
    size = std::max<std::uint64_t>(size, offset + piece.size());
    if (piece.size() > kKept) return;
    for (const std::uint8_t byte : piece) bytes[offset++] = byte;
  }

  File file() const {
    return {size, [this](std::uint64_t offset, std::span<std::uint8_t> space) {
              for (std::uint8_t& byte : space) {
                const auto kept = bytes.find(offset++);
                byte = kept == bytes.end() ? 1 : kept->second;
              }
            }};
  }
};

// ci/huge-archives codes a real text of such a size.
TEST(ArchiveWriting, SizesPass4GiB) {
  const Totals totals{9 * kGiB + 1, 0x12345678, 5 * kGiB};
  const Payload payload{std::nullopt, [&totals](const Sink& sink) {
                          const Bytes piece(kMiB);
                          for (std::uint64_t done = 0; done < totals.packed_size; done += kMiB) {
                            sink(piece);
                          }
                          return totals;
                        }};
  for (const Format format : kBothFormats) {
    Hollow hollow;
    const Target target{[&](ByteView piece) { hollow.put(hollow.size, piece); },
                        [&](std::uint64_t offset, ByteView piece) { hollow.put(offset, piece); }};
    if (format == Format::zip) {
      zip::write({}, payload, target);
    } else {
      seven_zip::write(codec_for(format), {}, payload, target);
    }
    const Reader reader(format, hollow.file());
    EXPECT_EQ(reader.entries().at(0).size, totals.size);
    EXPECT_EQ(reader.entries()[0].crc, totals.crc);
    EXPECT_EQ(reader.blocks().at(0).packed_size, totals.packed_size);
    EXPECT_TRUE(reader.blocks()[0].codec.has_value());
  }
}

class TemporaryFolder {
 public:
  explicit TemporaryFolder(const std::string& path) {
    if (const char* old = std::getenv("TMPDIR")) old_ = old;
    setenv("TMPDIR", path.c_str(), 1);
  }
  ~TemporaryFolder() { old_.empty() ? unsetenv("TMPDIR") : setenv("TMPDIR", old_.c_str(), 1); }

 private:
  std::string old_;
};

TEST(ArchiveSpool, ALongPipeGoesThroughANamelessFile) {
  const Scratch scratch;
  Bytes bytes(4 * kMiB + 1);
  for (std::size_t place = 0; place < bytes.size(); place += 1001)
    bytes[place] = static_cast<std::uint8_t>(place);
  {
    const TemporaryFolder missing(scratch.path() + "/missing");
    EXPECT_EQ(spool(source_of({bytes.data(), 4 * kMiB})).size, 4 * kMiB);
    EXPECT_THAT([&] { spool(source_of(bytes)); },
                ThrowsMessage<std::system_error>(HasSubstr("/missing")));
  }
  const TemporaryFolder folder(scratch.path());
  Bytes piped;
  with_rewriting({sink_into(piped)}, [&](const Target& target) {
    copy_all(source_of(bytes), target.append);
    target.rewrite(5, bytes_of("\7"));
    EXPECT_TRUE(std::filesystem::is_empty(scratch.path()));
  });
  bytes[5] = 7;
  EXPECT_TRUE(piped == bytes);
}

}  // namespace
}  // namespace pmzip::archive
