#pragma once

// PPMd in 7z and ZIP archives: spec/archives.md. Faults of the data are thrown as `Error`s, and
// whatever a caller's function throws passes through unchanged.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "archive/io.hpp"
#include "common/engine.hpp"
#include "common/format.hpp"
#include "pmzip/bytes.hpp"
#include "pmzip/codec.hpp"
#include "pmzip/error.hpp"

namespace pmzip::archive {

/// `Format::seven_zip` or `Format::zip`, if the first six bytes of a file are those of one.
std::optional<Format> format_of(ByteView head);

/// One compressed stream: a folder of a 7z archive, or the data of a ZIP entry.
struct Block {
  /// As 7-Zip names it: "PPMd", "Deflate", "BCJ PPMd".
  std::string method;
  /// Exactly one of these two is set: `ppmdh` or `ppmii` with the stream's settings, or why the
  /// block cannot be read.
  std::optional<Codec> codec;
  std::optional<Error> refusal;
  std::uint64_t packed_size = 0;
  /// Of the text, which is that of its entries, end to end.
  std::uint64_t size = 0;

  /// The codec, or else it throws the refusal.
  const Codec& readable_codec() const;
};

struct Entry {
  /// Whatever the archive says, so never a path, and not fit for a terminal as it is.
  std::string name;
  bool is_directory = false;
  std::uint64_t size = 0;
  std::optional<std::uint32_t> crc;
  /// An index into `blocks()`. A directory has none, nor have most empty files.
  std::optional<std::size_t> block;
  /// Where the entry starts in its block's text.
  std::uint64_t offset = 0;
};

struct Options {
  /// The reference holds a whole block in memory, and so at most `kMaxRawSize` bytes of text.
  Engine engine = Engine::optimized;
  /// More is refused as `memory_limit`, before it is allocated.
  std::uint64_t memory_limit = UINT64_MAX;
};

/// Any of these may be empty.
struct ReadHooks {
  /// The text of one entry after the other. It comes before its CRC can be checked.
  Sink text;
  /// The entry is complete, and has the right size and CRC.
  std::function<void(const Entry&)> on_entry;
  /// The entry cannot be read, or is damaged; reading goes on with the next. Without this hook the
  /// error is thrown. Its message does not name the entry.
  std::function<void(const Entry&, const Error&)> on_error;
};

class Container;

class Reader {
 public:
  /// Reads the directory. `format` is `Format::seven_zip` or `Format::zip`.
  Reader(Format format, File file, const Options& options = {});
  Reader(Reader&& other) noexcept;
  Reader& operator=(Reader&& other) noexcept;
  ~Reader();

  Format format() const { return format_; }
  const std::vector<Entry>& entries() const;
  const std::vector<Block>& blocks() const;

  /// The index of the first entry of exactly that name. Throws `missing_entry` if there is none.
  std::size_t find(std::string_view name) const;

  /// Every entry in order, directories too. Each gets one call of `on_entry` or of `on_error`.
  void read_all(const ReadHooks& hooks) const;
  /// One entry. Its block is decoded only as far as the entry's end.
  void read(std::size_t entry, const ReadHooks& hooks) const;

  /// A block's bytes as they are stored: a raw stream of its codec in 7z, and a zip98 stream in
  /// ZIP. Throws the block's refusal, if it has one. The reader must outlive the source.
  Source stream_of(std::size_t block) const;

 private:
  Format format_;
  Options options_;
  std::unique_ptr<Container> container_;
};

/// What an archive says about its one file.
struct Label {
  /// Not empty. In 7z, bytes that are not UTF-8 become U+FFFD.
  std::string name = "data";
  /// Seconds since 1970.
  std::optional<std::int64_t> modified;
  /// The low nine bits of a Unix mode.
  std::optional<std::uint32_t> permissions;
};

/// Throws `bad_codec` unless the format can hold the codec: `ppmdh` with the 7z coder in 7z, and
/// `ppmii` with 1 to 256 whole MiB in ZIP.
void require_codec(Format format, const Codec& codec);

/// Writes an archive of one file, of any length.
void write(Format format, const Codec& codec, const Label& label, const Source& text,
           const Target& target, const Options& options = {});

/// An archive of one file around a stream as `stream_of` gives it. The size and the CRC are those
/// of `text`, whether or not the stream decodes to it. In 7z, an empty text has no stream.
Bytes wrap(Format format, const Codec& codec, ByteView stream, ByteView text,
           const Label& label = {});

}  // namespace pmzip::archive
