// A ZIP archive of one file. libzip writes the records, around data that is compressed already.

#include <algorithm>
#include <optional>

#include "archive/container.hpp"
#include "archive/zip/libzip.hpp"

namespace pmzip::archive::zip {
namespace {

class ZipWriter {
 public:
  ZipWriter(const Payload& payload, const Target& target)
      : payload_(payload), target_(target), totals_(payload.totals) {}

  void run(const Label& label) {
    library_.open(ZIP_SOURCE_SUPPORTS_WRITABLE, std::bind_front(&ZipWriter::serve_archive, this),
                  ZIP_CREATE | ZIP_TRUNCATE);
    library_.add(label.name.c_str(),
                 ZIP_SOURCE_SUPPORTS_READABLE |
                     ZIP_SOURCE_MAKE_COMMAND_BITMASK(ZIP_SOURCE_GET_FILE_ATTRIBUTES),
                 std::bind_front(&ZipWriter::serve_entry, this));
    set_time(label.modified.value_or(0));
    const std::uint32_t mode = 0100000 | (label.permissions.value_or(0644) & 0777);
    library_.require(zip_file_set_external_attributes(library_.archive(), 0, 0, ZIP_OPSYS_UNIX,
                                                      mode << 16) == 0);
    library_.close();
  }

 private:
  // ZIP holds local times from 1980 to 2107. Any other becomes the first of them.
  void set_time(std::int64_t seconds) {
    constexpr std::int64_t kEarliest = 315'619'200;
    constexpr std::int64_t kLatest = 4'354'732'800;
    constexpr std::uint16_t kFirstOfJanuary1980 = 0x21;
    zip_t* archive = library_.archive();
    library_.require((seconds >= kEarliest && seconds <= kLatest
                          ? zip_file_set_mtime(archive, 0, seconds, 0)
                          : zip_file_set_dostime(archive, 0, 0, kFirstOfJanuary1980, 0)) == 0);
  }

  void put(ByteView bytes) {
    const std::size_t old = std::min<std::uint64_t>(bytes.size(), size_ - position_);
    if (old > 0) target_.rewrite(position_, bytes.first(old));
    if (old < bytes.size()) target_.append(bytes.subspan(old));
    position_ += bytes.size();
    size_ = std::max(size_, position_);
  }

  zip_int64_t serve_archive(zip_source_cmd_t command, void* data, zip_uint64_t length) {
    switch (command) {
      case ZIP_SOURCE_STAT:
        *static_cast<zip_stat_t*>(data) = {.valid = ZIP_STAT_SIZE};
        return sizeof(zip_stat_t);
      case ZIP_SOURCE_WRITE:
        put({static_cast<const std::uint8_t*>(data), length});
        return static_cast<zip_int64_t>(length);
      case ZIP_SOURCE_SEEK_WRITE:
        position_ = Library::seek(position_, size_, data, length);
        return 0;
      case ZIP_SOURCE_TELL_WRITE:
        return static_cast<zip_int64_t>(position_);
      default:
        return 0;
    }
  }

  zip_int64_t serve_entry(zip_source_cmd_t command, void* data, zip_uint64_t /*length*/) {
    switch (command) {
      case ZIP_SOURCE_STAT:
        describe_entry(*static_cast<zip_stat_t*>(data));
        return sizeof(zip_stat_t);
      case ZIP_SOURCE_GET_FILE_ATTRIBUTES: {
        constexpr std::uint8_t kFirstVersionWithPpmd = 63;
        auto& attributes = *static_cast<zip_file_attributes_t*>(data);
        attributes.valid |= ZIP_FILE_ATTRIBUTES_VERSION_NEEDED;
        attributes.version_needed = kFirstVersionWithPpmd;
        return 0;
      }
      // libzip wants to pull the data, and an encoder pushes it. So the stream goes straight into
      // the archive, at the moment when libzip would copy it there, and libzip reads nothing. It
      // takes the packed size from how far the archive has grown.
      case ZIP_SOURCE_OPEN:
        totals_ = payload_.pack([this](ByteView piece) { put(piece); });
        return 0;
      default:
        return 0;
    }
  }

  // libzip asks before and after the data. If the sizes are not known before, it leaves room for
  // ZIP64 fields in the local record.
  void describe_entry(zip_stat_t& status) const {
    status = {.valid = ZIP_STAT_COMP_METHOD, .comp_method = ZIP_CM_PPMD};
    if (!totals_) return;
    status.valid |= ZIP_STAT_SIZE | ZIP_STAT_COMP_SIZE | ZIP_STAT_CRC;
    status.size = totals_->size;
    status.comp_size = totals_->packed_size;
    status.crc = totals_->crc;
  }

  const Payload& payload_;
  const Target& target_;
  std::optional<Totals> totals_;
  std::uint64_t position_ = 0;
  std::uint64_t size_ = 0;
  Library library_;
};

}  // namespace

void write(const Label& label, const Payload& payload, const Target& target) {
  ZipWriter(payload, target).run(label);
}

}  // namespace pmzip::archive::zip
