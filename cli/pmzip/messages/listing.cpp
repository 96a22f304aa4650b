#include "cli/pmzip/messages/listing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/pmzip/files/output.hpp"
#include "cli/pmzip/messages/display.hpp"
#include "cli/pmzip/messages/json.hpp"

namespace pmzip::cli {
namespace {

constexpr std::string_view kRow = "{:>6} {:>7} {:>12} {:>13} {:>6} {:>8}  {:<24} {}\n";
constexpr std::string_view kBlockRow = "{:>14} {:>12} {:>13} {:>6} {:>14} {:>14}  {}\n";

Summary summary_of(const FrameInfo& frame) {
  return {.frames = 1,
          .blocks = frame.blocks,
          .compressed_size = frame.frame_size,
          .uncompressed_size = frame.text_size,
          .block_size = frame.header.block_size,
          .memory = decompression_memory(frame.header),
          .codec = frame.header.codec};
}

ListedFile scan(Input& input, bool with_blocks) {
  ListedFile file{.name = input.name()};
  ListHooks hooks{.skip = [&](std::uint64_t count) { input.pass_over(count); },
                  .on_frame = [&](const FrameInfo& frame) { file.summary.add(summary_of(frame)); }};
  if (with_blocks) {
    hooks.on_block = [&](const FrameHeader&, const BlockInfo& block) {
      file.blocks.push_back(block);
    };
  }
  list_frames([&](std::span<std::uint8_t> space) { return input.read(space); }, hooks);
  return file;
}

std::string row(const Summary& summary, const std::string& name) {
  return fmt::format(kRow, summary.frames, summary.blocks, summary.compressed_size,
                     summary.uncompressed_size,
                     human_ratio(summary.compressed_size, summary.uncompressed_size),
                     size_at_least(summary.memory),
                     summary.codec ? summary.codec->to_short_string() : "mixed", printable(name));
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

void Listing::add(Input& input) {
  ListedFile file = scan(input, verbose_);
  total_.add(file.summary);
  if (json_) return files_.push_back(std::move(file));
  if (rows_++ == 0 || verbose_) {
    print(fmt::format(kRow, "Frames", "Blocks", "Compressed", "Uncompressed", "Ratio", "Memory",
                      "Codec", "Name"));
  }
  print(row(file.summary, file.name));
  print_blocks(file.blocks);
}

void Listing::add_failure(const std::string& name, const std::string& error) {
  if (json_) files_.push_back({.name = name, .error = error});
}

void Listing::finish() {
  if (json_) print(listing_as_json(files_, total_, verbose_));
  if (rows_ > 1) print(row(total_, fmt::format("({} files)", rows_)));
}

}  // namespace pmzip::cli
