// Finds a 7z archive's header, checks it, and makes a directory of it.

#include <algorithm>
#include <utility>

#include "archive/container.hpp"
#include "archive/seven_zip/cursor.hpp"
#include "archive/seven_zip/header.hpp"
#include "archive/seven_zip/layout.hpp"
#include "archive/seven_zip/methods.hpp"
#include "common/limits.hpp"

namespace pmzip::archive::seven_zip {
namespace {

void require_header_size(std::uint64_t size) {
  if (size <= kMaxHeaderSize) return;
  throw Error(ErrorCode::too_large, "the 7z header has " + std::to_string(size) +
                                        " bytes, and the limit is " + format_size(kMaxHeaderSize));
}

// Where the header is.
struct Start {
  std::uint64_t position = 0;
  std::uint64_t size = 0;
  std::uint32_t crc = 0;
};

Start read_start(const File& file) {
  Bytes bytes(std::min<std::uint64_t>(file.size, kStartSize));
  if (!bytes.empty()) file.read_at(0, bytes);
  if (format_of(bytes) != Format::seven_zip) {
    throw Error(ErrorCode::not_archive, "the data is not a 7z archive");
  }
  if (bytes.size() < kStartSize) throw Error(ErrorCode::truncated);
  Cursor in(ByteView(bytes).subspan(kSignature.size()));
  if (const std::uint8_t version = in.take(2)[0]; version != 0) {
    throw Error(ErrorCode::unsupported_version,
                "version " + std::to_string(version) + " of the 7z format is not supported");
  }
  const std::uint32_t crc = in.fixed32();
  const ByteView fields = in.take(in.left());
  if (crc != crc_of(fields)) {
    // A writer leaves zeros here until it has written all the rest.
    if (std::ranges::all_of(fields, [](std::uint8_t byte) { return byte == 0; })) {
      throw Error(ErrorCode::truncated, "the archive's writer never finished it");
    }
    corrupt("the first 32 bytes fail their CRC");
  }
  in = Cursor(fields);
  const Start start{in.fixed(8), in.fixed(8), in.fixed32()};
  const std::uint64_t data_size = file.size - kStartSize;
  if (start.position > data_size || start.size > data_size - start.position) {
    throw Error(ErrorCode::truncated,
                "the archive ends before its header does: it is cut short, or one of several "
                "volumes, which must be joined first");
  }
  return start;
}

class SevenZip : public Container {
 public:
  SevenZip(File file, std::uint64_t memory_limit) : file_(std::move(file)) {
    const Start start = read_start(file_);
    if (start.size == 0) return;
    const Bounds bounds{file_.size - kStartSize, memory_limit};
    Bytes bytes = load(start.position, start.size, memory_limit);
    if (crc_of(bytes) != start.crc) corrupt("it fails its CRC");
    if (bytes[0] == kPackedHeader) bytes = unpack(parse_packed_header(bytes, bounds), memory_limit);

    Header header = parse_header(bytes, bounds);
    entries = std::move(header.entries);
    for (const Folder& folder : header.folders) {
      blocks.push_back(describe(folder));
      positions_.push_back(kStartSize + folder.position);
    }
  }

  Source stream_of(std::size_t block) const override {
    return part_of(file_, positions_[block], blocks[block].packed_size);
  }

 private:
  Bytes load(std::uint64_t position, std::uint64_t size, std::uint64_t memory_limit) const {
    require_header_size(size);
    require_memory(size, memory_limit);
    Bytes bytes(size);
    if (size > 0) file_.read_at(kStartSize + position, bytes);
    return bytes;
  }

  Bytes unpack(const Folder& folder, std::uint64_t memory_limit) const {
    require_header_size(folder.size);
    const Bytes packed = load(folder.position, folder.packed_size, memory_limit);
    Bytes header = unpack_header(folder, packed, memory_limit);
    if (folder.crc && crc_of(header) != *folder.crc) corrupt("unpacked, it fails its CRC");
    return header;
  }

  File file_;
  std::vector<std::uint64_t> positions_;
};

}  // namespace

std::unique_ptr<Container> open(File file, std::uint64_t memory_limit) {
  return std::make_unique<SevenZip>(std::move(file), memory_limit);
}

}  // namespace pmzip::archive::seven_zip
