// The 7z header parser, and the reading of whatever it accepts.

#include <algorithm>
#include <optional>
#include <utility>

#include "archive/archive.hpp"
#include "archive/seven_zip/builder.hpp"
#include "fuzz/targets/targets.hpp"
#include "pmzip/raw.hpp"

namespace pmzip::fuzz {
namespace {

namespace seven_zip = archive::seven_zip;

// These keep a run short. An allocation that escapes the limit trips the fuzzer's own.
constexpr std::uint64_t kArchiveMemory = 4 * kMiB;
constexpr std::uint64_t kLongestArchiveText = 4 * kKiB;

// An input is the data's length, the data and the header. The start, whose CRCs no mutation would
// get right, is made here.
Bytes archive_input(ByteView data, ByteView header) {
  return seven_zip::Builder().fixed(data.size(), 1).put(data).put(header).bytes();
}

void check_directory(const archive::Reader& reader, std::size_t data_size) {
  std::vector<std::uint64_t> covered(reader.blocks().size());
  std::size_t last_block = 0;
  for (const archive::Entry& entry : reader.entries()) {
    require(entry.block.has_value() == (entry.size > 0), "only an entry with bytes has a block");
    if (!entry.block) continue;
    require(*entry.block >= last_block && *entry.block < covered.size(), "blocks come in order");
    last_block = *entry.block;
    require(entry.offset == covered[last_block], "a block's entries lie end to end");
    covered[last_block] += entry.size;
  }
  for (std::size_t index = 0; index < covered.size(); ++index) {
    const archive::Block& block = reader.blocks()[index];
    require(covered[index] == 0 || covered[index] == block.size, "entries fill their block");
    require(block.packed_size <= data_size, "a block lies within the file");
    require(block.codec.has_value() != block.refusal.has_value(), "a block is read or refused");
  }
}

// The text of each good entry, and nothing for any other.
using EntryTexts = std::vector<std::optional<Bytes>>;

EntryTexts read_entries(const archive::Reader& reader, bool one_by_one) {
  EntryTexts texts;
  Bytes text;
  const auto on_entry = [&](const archive::Entry& entry) {
    require(text.size() == entry.size, "a good entry has its stated size");
    texts.emplace_back(std::exchange(text, {}));
  };
  const auto on_error = [&](const archive::Entry&, const Error&) {
    texts.emplace_back();
    text.clear();
  };
  const archive::ReadHooks hooks{sink_into(text), on_entry, on_error};
  if (!one_by_one) reader.read_all(hooks);
  for (std::size_t entry = 0; one_by_one && entry < reader.entries().size(); ++entry) {
    reader.read(entry, hooks);
  }
  require(texts.size() == reader.entries().size(), "each entry is reported once");
  return texts;
}

bool is_quick_to_read(const archive::Reader& reader) {
  return reader.entries().size() <= 16 &&
         std::ranges::all_of(reader.blocks(), [](const archive::Block& block) {
           return !block.codec ||
                  (block.size <= kLongestArchiveText && block.codec->get("memory") <= kMiB);
         });
}

}  // namespace

void fuzz_7z(Input input) {
  const std::size_t stated = input.number(1);
  const ByteView rest = input.rest();
  const std::size_t data_size = std::min(stated, rest.size());
  const Bytes file = seven_zip::Builder()
                         .put(seven_zip::start_for(rest.subspan(data_size), data_size))
                         .put(rest)
                         .bytes();
  const auto open = [&file](Engine engine) {
    return archive::Reader(Format::seven_zip, archive::file_of(file), {engine, kArchiveMemory});
  };
  std::optional<archive::Reader> reader;
  try {
    reader = open(Engine::optimized);
  } catch (const Error&) {
    return;
  }
  check_directory(*reader, rest.size());
  if (!is_quick_to_read(*reader)) return;
  const EntryTexts texts = read_entries(*reader, false);
  require(read_entries(*reader, true) == texts, "an entry is the same when it is read alone");
  require(read_entries(open(Engine::reference), false) == texts, "the engines read the same");
}

std::vector<Bytes> seven_zip_seeds() {
  using namespace seven_zip;
  const Bytes ppmd{0x23, 0x03, 0x04, 0x01, 5, 2, 0, 8, 0, 0};
  const Bytes stream =
      encode_raw(Codec::parse("ppmdh:order=2,memory=2KiB"), bytes_of("abracadabra"));
  const auto header = [&](ByteView folder, ByteView parts, ByteView files) {
    Builder built;
    built.put({kHeader, kStreams, kPackedStreams, 0, 1, kSizes}).number(stream.size()).put({kEnd});
    built.put({kFolders, kFolderList, 1, 0}).put(folder).put({kEnd, kParts}).put(parts);
    return built.put({kEnd, kEnd, kFiles}).put(files).put({kEnd, kEnd}).bytes();
  };
  const Bytes alone = Builder().put({1}).put(ppmd).put({kOutputSizes, 11}).bytes();
  const Bytes filtered =
      Builder().put({2}).put(ppmd).put({1, 3, 1, 0, kOutputSizes, 11, 11}).bytes();
  const Bytes crc =
      Builder().put({kCrcs, 1}).fixed(archive::crc_of(bytes_of("abracadabra")), 4).bytes();
  const Bytes one_name{1, kNames, 7, 0, 0x3D, 0xD8, 0x00, 0xDE, 0, 0};
  const Bytes solid = header(alone, Bytes{kPartCounts, 3, kSizes, 4, 0},
                             Bytes{5, kWithoutData, 1, 0x50, kEmptyFiles, 1, 0x80});

  // The solid header again, packed as one chunk of LZMA2 that is stored as it is.
  const Bytes chunk = Builder().put({1, 0}).fixed(solid.size() - 1, 1).put(solid).put({0}).bytes();
  Builder packed;
  packed.put({kPackedHeader, kPackedStreams}).number(stream.size()).put({1, kSizes});
  packed.number(chunk.size()).put({kEnd, kFolders, kFolderList, 1, 0, 1, 0x21, 0x21, 1, 0});
  packed.put({kOutputSizes}).number(solid.size()).put({kEnd, kEnd});

  return {archive_input(stream, header(alone, crc, one_name)),
          archive_input(stream, header(filtered, {}, one_name)), archive_input(stream, solid),
          archive_input(Builder().put(stream).put(chunk).bytes(), packed.bytes())};
}

}  // namespace pmzip::fuzz
