#include "cli/oracle/check/archives.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "archive/archive.hpp"

namespace pmzip::oracle {
namespace {

// Archivers store what would not shrink. The margin is for one that judges at other settings.
bool may_be_stored(const archive::Block& block, const Trial& trial) {
  return (block.method == "Store" || block.method == "Copy") &&
         trial.stream.size() + 16 + trial.size / 8 >= trial.size;
}

void adopt_settings(const Codec& codec, Trial& trial) {
  if (codec == trial.coding.codec) return;
  trial.coding.codec = codec;
  trial.stream = write_stream(trial.coding, trial.text);
  trial.profile.reset();
  trial.fate = Trial::Fate::other_settings;
}

Unpacked unpack_entry(const archive::Reader& reader, const archive::Entry& entry, Trial& trial) {
  if (entry.size != trial.size) {
    return {.complaint = fmt::format("it gives the file {}, and not {}",
                                     counted(entry.size, "byte"), trial.size)};
  }
  if (!entry.block || may_be_stored(reader.blocks()[*entry.block], trial)) return {};
  adopt_settings(reader.blocks()[*entry.block].readable_codec(), trial);
  Bytes stream;
  archive::copy_all(reader.stream_of(*entry.block), sink_into(stream));
  // Around the right stream, only the CRC can still be wrong.
  if (stream == trial.stream) reader.read_all({});
  return {std::move(stream)};
}

}  // namespace

bool fits_in_archive(Format archive, const Trial& trial) {
  constexpr std::uint64_t kLongestClaim = 16 * kMiB;
  return !trial.fault || archive == Format::zip || (trial.size > 0 && trial.size <= kLongestClaim);
}

Bytes archive_of(Format archive, const Trial& trial) {
  const Codec& codec = trial.coding.codec;
  if (!trial.fault) return archive::wrap(archive, codec, trial.stream, trial.text);
  const bool zip = archive == Format::zip;
  Bytes text = read_stream(trial.coding, trial.stream, zip ? kMaxRawSize : trial.size).text;
  // Nobody need decode the stream of an empty file.
  text.resize(zip ? std::max<std::size_t>(text.size(), 1) : trial.size);
  return archive::wrap(archive, codec, trial.stream, text);
}

Unpacked unpack(Format archive, ByteView written, Trial& trial) {
  try {
    const archive::Reader reader(archive, archive::file_of(written));
    const auto is_file = [](const archive::Entry& entry) { return !entry.is_directory; };
    const auto files = std::ranges::count_if(reader.entries(), is_file);
    if (files != 1) return {.complaint = "it has " + counted(files, "file") + ", and not one"};
    return unpack_entry(reader, *std::ranges::find_if(reader.entries(), is_file), trial);
  } catch (const Error& error) {
    return {.complaint = error.what()};
  }
}

}  // namespace pmzip::oracle
