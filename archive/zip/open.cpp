// libzip reads the directory, and hands out each entry's data as it is stored.

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "archive/container.hpp"
#include "archive/names.hpp"
#include "archive/zip/libzip.hpp"
#include "common/limits.hpp"

namespace pmzip::archive::zip {
namespace {

using Named = std::pair<std::uint16_t, std::string_view>;

// clang-format off
constexpr auto kZipMethods = std::to_array<Named>({
    {0, "Store"}, {1, "Shrink"}, {2, "Reduce1"}, {3, "Reduce2"}, {4, "Reduce3"}, {5, "Reduce4"},
    {6, "Implode"}, {8, "Deflate"}, {9, "Deflate64"}, {12, "BZip2"}, {14, "LZMA"}, {93, "zstd"},
    {94, "MP3"}, {95, "xz"}, {96, "Jpeg"}, {97, "WavPack"}, {ZIP_CM_PPMD, "PPMd"},
});
constexpr auto kZipCiphers = std::to_array<Named>({
    {ZIP_EM_TRAD_PKWARE, "ZipCrypto"},
    {ZIP_EM_AES_128, "AES-128"}, {ZIP_EM_AES_192, "AES-192"}, {ZIP_EM_AES_256, "AES-256"},
});
// clang-format on

std::string name_in(std::span<const Named> names, std::uint16_t number, const std::string& other) {
  const auto known = std::ranges::find(names, number, &Named::first);
  return known != names.end() ? std::string(known->second) : other;
}

// spec/zip98.md §2
Codec codec_of_properties(const Source& stream) {
  std::array<std::uint8_t, 2> bytes{};
  for (std::uint8_t& byte : bytes) {
    if (stream({&byte, 1}) == 0) throw Error(ErrorCode::truncated);
  }
  const std::uint64_t order = bytes[0] % 16 + 1;
  const std::uint64_t memory = (bytes[0] / 16 + bytes[1] % 16 * 16 + 1) * kMiB;
  const std::uint64_t restore = bytes[1] / 16;
  if (order == 1) throw Error(ErrorCode::bad_properties, "the PPMd properties give order 1");
  if (restore > 1) {
    throw Error(restore == 2 ? ErrorCode::unsupported_setting : ErrorCode::bad_properties,
                "the PPMd properties give restore method " + std::to_string(restore) +
                    (restore == 2 ? " (freeze), which is not supported" : ", which is unknown"));
  }
  static const CodecInfo& kInfo = Codec::parse("ppmii").info();
  return Codec(kInfo, std::array{order, memory, restore});
}

class Zip : public Container {
 public:
  Zip(File file, std::uint64_t memory_limit) : file_(std::move(file)) {
    open_directory();
    const zip_uint64_t count = zip_get_num_entries(library_.archive(), 0);
    require_memory(count * kMemoryPerEntry, memory_limit);
    for (zip_uint64_t index = 0; index < count; ++index) add_entry(index);
  }

  Source stream_of(std::size_t block) const override { return data_of(indices_[block]); }

 private:
  void open_directory() {
    // libzip would take an empty file for a new archive.
    if (file_.size == 0) throw Error(ErrorCode::not_archive, "the data is not a ZIP archive");
    const auto handler = [this](zip_source_cmd_t command, void* data, zip_uint64_t length) {
      return serve_file(command, data, length);
    };
    try {
      library_.open(ZIP_SOURCE_SUPPORTS_SEEKABLE, handler, ZIP_RDONLY);
    } catch (const Error& error) {
      Bytes head(4);
      head.resize(part_of(file_, 0, file_.size)(head));
      if (error.code() != ErrorCode::not_archive || !format_of(head)) throw;
      throw Error(ErrorCode::truncated,
                  "the ZIP archive has no directory at its end: it is cut short or corrupt");
    }
  }

  zip_int64_t serve_file(zip_source_cmd_t command, void* data, zip_uint64_t length) {
    switch (command) {
      case ZIP_SOURCE_OPEN:
        position_ = 0;
        return 0;
      case ZIP_SOURCE_READ: {
        const Source rest = part_of(file_, position_, file_.size - position_);
        const std::size_t count = rest({static_cast<std::uint8_t*>(data), length});
        position_ += count;
        return static_cast<zip_int64_t>(count);
      }
      case ZIP_SOURCE_SEEK:
        position_ = Library::seek(position_, file_.size, data, length);
        return 0;
      case ZIP_SOURCE_TELL:
        return static_cast<zip_int64_t>(position_);
      case ZIP_SOURCE_STAT:
        *static_cast<zip_stat_t*>(data) = {.valid = ZIP_STAT_SIZE, .size = file_.size};
        return sizeof(zip_stat_t);
      default:
        return 0;
    }
  }

  void add_entry(zip_uint64_t index) {
    zip_stat_t status;
    library_.require(zip_stat_index(library_.archive(), index, ZIP_FL_ENC_GUESS, &status) == 0);
    Entry entry{.name = name_of_entry(index, status), .size = status.size, .crc = status.crc};
    entry.is_directory = entry.size == 0 && entry.name.ends_with('/');
    // An empty file is empty by any method, but a PPMd stream of one can still be checked.
    if (entry.size > 0 || (status.comp_method == ZIP_CM_PPMD && status.comp_size > 0)) {
      entry.block = blocks.size();
      blocks.push_back(describe_entry(index, status));
      indices_.push_back(index);
    }
    entries.push_back(std::move(entry));
  }

  // libzip takes a name with a control byte for code page 437, where such bytes are pictures.
  std::string name_of_entry(zip_uint64_t index, const zip_stat_t& status) const {
    const char* stored = zip_get_name(library_.archive(), index, ZIP_FL_ENC_RAW);
    library_.require(stored != nullptr);
    return is_utf8(stored) ? stored : status.name;
  }

  Block describe_entry(zip_uint64_t index, const zip_stat_t& status) const {
    Block block{.packed_size = status.comp_size, .size = status.size};
    block.method =
        name_in(kZipMethods, status.comp_method, "number " + std::to_string(status.comp_method));
    if (status.encryption_method != ZIP_EM_NONE) {
      const std::string cipher = name_in(kZipCiphers, status.encryption_method, "a strong cipher");
      block.method = cipher + " " + block.method;
      block.refusal = refuse_encryption(cipher);
    } else if (status.comp_method != ZIP_CM_PPMD) {
      block.refusal = refuse_method(block.method);
    } else {
      try {
        block.codec = codec_of_properties(data_of(index));
      } catch (const Error& error) {
        block.refusal = error;
      }
    }
    return block;
  }

  Source data_of(zip_uint64_t index) const {
    zip_file_t* opened = zip_fopen_index(library_.archive(), index, ZIP_FL_COMPRESSED);
    library_.require(opened != nullptr);
    const std::shared_ptr<zip_file_t> data(opened, zip_fclose);
    return [this, data](std::span<std::uint8_t> space) {
      const zip_int64_t count = zip_fread(data.get(), space.data(), space.size());
      if (count < 0) library_.fail(zip_file_get_error(data.get()));
      return static_cast<std::size_t>(count);
    };
  }

  File file_;
  std::uint64_t position_ = 0;
  // libzip's index of each block's entry.
  std::vector<zip_uint64_t> indices_;
  Library library_;
};

}  // namespace

std::unique_ptr<Container> open(File file, std::uint64_t memory_limit) {
  return std::make_unique<Zip>(std::move(file), memory_limit);
}

}  // namespace pmzip::archive::zip
