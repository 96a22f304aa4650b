#include "cli/pmzip/messages/listing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/pmzip/coding/archives.hpp"
#include "cli/pmzip/files/output.hpp"
#include "cli/pmzip/messages/display.hpp"
#include "cli/pmzip/messages/json.hpp"
#include "common/priming.hpp"

namespace pmzip::cli {
namespace {

constexpr std::string_view kRow = "{:>6} {:>7} {:>12} {:>13} {:>6} {:>8}  {:<24} {}\n";
constexpr std::string_view kBlockRow = "{:>14} {:>12} {:>13} {:>6} {:>14} {:>14}  {}\n";
constexpr std::string_view kEntryRow = "{:>14} {:>12} {:>13} {:>15}  {:<41} {}\n";

Summary summary_of(const FrameInfo& frame, const std::optional<DictionaryId>& dictionary) {
  return {.frames = 1,
          .blocks = frame.blocks,
          .compressed_size = frame.frame_size,
          .uncompressed_size = frame.text_size,
          .block_size = frame.header.block_size,
          .memory = dictionary
                        ? with_dictionary::decompression_memory(frame.header, dictionary->size)
                        : decompression_memory(frame.header),
          .codec = frame.header.codec};
}

ListedFile scan_frames(Input& input, bool with_blocks) {
  ListedFile file{.name = input.name()};
  std::optional<DictionaryId> dictionary;
  const auto on_header = [&](const std::optional<DictionaryId>& needed) {
    dictionary = needed;
    if (needed && (file.dictionaries.empty() || file.dictionaries.back() != *needed)) {
      file.dictionaries.push_back(*needed);
    }
  };
  ListHooks hooks{
      .skip = [&](std::uint64_t count) { input.pass_over(count); },
      .on_frame = [&](const FrameInfo& frame) { file.summary.add(summary_of(frame, dictionary)); }};
  if (with_blocks) {
    hooks.on_block = [&](const FrameHeader&, const BlockInfo& block) {
      file.blocks.push_back(block);
    };
  }
  with_dictionary::list_frames([&](std::span<std::uint8_t> space) { return input.read(space); },
                               hooks, on_header);
  // With the zeros that pad the frames.
  file.summary.compressed_size = input.bytes_read();
  return file;
}

Summary summary_of(const archive::Reader& reader, std::uint64_t archive_size) {
  Summary summary{.frames = 1, .blocks = reader.blocks().size(), .compressed_size = archive_size};
  if (!reader.blocks().empty()) summary.codec = reader.blocks().front().codec;
  for (const archive::Block& block : reader.blocks()) {
    summary.uncompressed_size += block.size;
    summary.block_size = std::max(summary.block_size, block.size);
    if (block.codec) summary.memory = std::max(summary.memory, block.codec->get("memory"));
    if (block.codec != summary.codec) summary.codec.reset();
  }
  return summary;
}

ListedFile scan_archive(Input& input, Format format, const std::optional<std::string>& chosen) {
  const archive::Reader reader = open_archive(input, format, {}, [](std::uint64_t) {});
  ListedFile file{.name = input.name(),
                  .format = format,
                  .summary = summary_of(reader, input.size().value_or(input.bytes_read()))};
  std::span<const archive::Entry> entries = reader.entries();
  if (chosen) entries = entries.subspan(reader.find(*chosen), 1);
  for (const archive::Entry& entry : entries) {
    file.entries.push_back({entry});
    if (entry.block) file.entries.back().block = reader.blocks()[*entry.block];
  }
  return file;
}

std::string codec_of(const Summary& summary) {
  if (summary.codec) return summary.codec->to_short_string();
  return summary.memory == 0 ? "-" : "mixed";  // an archive may hold no PPMd at all
}

std::string row(const Summary& summary, const std::string& name) {
  return fmt::format(kRow, summary.frames, summary.blocks, summary.compressed_size,
                     summary.uncompressed_size,
                     human_ratio(summary.compressed_size, summary.uncompressed_size),
                     size_at_least(summary.memory), codec_of(summary), printable(name));
}

void print_blocks(const std::vector<BlockInfo>& blocks) {
  if (blocks.empty()) return;
  print(fmt::format(kBlockRow, "Block", "Compressed", "Uncompressed", "Ratio", "Offset",
                    "Text offset", "XXH3"));
  std::uint64_t number = 0;
  for (const BlockInfo& block : blocks) {
    print(fmt::format(kBlockRow, ++number, block.payload_size, block.text_size,
                      block.stored() ? "stored" : human_ratio(block.payload_size, block.text_size),
                      block.payload_offset, block.text_offset,
                      fmt::format("{:016x}", block.checksum)));
  }
}

std::string method_of(const ListedEntry& listed) {
  if (!listed.block) return listed.entry.is_directory ? "directory" : "empty";
  // Every setting, since a reader who ports a decoder does not know our defaults.
  return listed.block->codec ? listed.block->codec->to_string() : printable(listed.block->method);
}

void print_entries(const std::vector<ListedEntry>& entries) {
  if (entries.empty()) return;
  print(fmt::format(kEntryRow, "Block", "Compressed", "Uncompressed", "CRC-32", "Method", "Entry"));
  for (const ListedEntry& listed : entries) {
    const archive::Entry& entry = listed.entry;
    // The size of a shared stream stands beside its first entry alone.
    const bool starts_block = listed.block && entry.offset == 0;
    print(fmt::format(kEntryRow, entry.block ? std::to_string(*entry.block + 1) : "-",
                      starts_block ? std::to_string(listed.block->packed_size) : "-", entry.size,
                      entry.crc ? fmt::format("{:08x}", *entry.crc) : "-", method_of(listed),
                      printable(entry.name)));
  }
}

}  // namespace

void Summary::add(const Summary& other) {
  if (frames == 0) codec = other.codec;
  if (codec != other.codec) codec.reset();
  frames += other.frames;
  blocks += other.blocks;
  compressed_size += other.compressed_size;
  uncompressed_size += other.uncompressed_size;
  block_size = std::max(block_size, other.block_size);
  memory = std::max(memory, other.memory);
}

void Listing::add(Input& input, Format format) {
  ListedFile file = is_archive(format) ? scan_archive(input, format, chosen_entry_)
                                       : scan_frames(input, verbose_);
  total_.add(file.summary);
  if (json_) return files_.push_back(std::move(file));
  ++rows_;
  if (std::exchange(needs_heading_, verbose_ || is_archive(format))) {
    print(fmt::format(kRow, "Frames", "Blocks", "Compressed", "Uncompressed", "Ratio", "Memory",
                      "Codec", "Name"));
  }
  print(row(file.summary, file.name));
  for (const DictionaryId& id : file.dictionaries) {
    print(fmt::format("{:>14} {}\n", "Dictionary:", dictionary_in_words(id)));
  }
  print_blocks(file.blocks);
  print_entries(file.entries);
}

void Listing::add_failure(const std::string& name, const std::string& error) {
  if (json_) files_.push_back({.name = name, .error = error});
}

void Listing::finish() {
  if (json_) print(listing_as_json(files_, total_, verbose_));
  if (rows_ > 1) print(row(total_, fmt::format("({} files)", rows_)));
}

}  // namespace pmzip::cli
