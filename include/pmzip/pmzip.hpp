#pragma once

// The C++ interface. Failures are thrown as pmzip::Error or std::bad_alloc. The library has no
// global state; one object is for one thread at a time. Three more headers go with this one:
// control.hpp (progress and cancelling), damage.hpp and salvage.hpp.

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "pmzip/bytes.hpp"
#include "pmzip/codec.hpp"
#include "pmzip/error.hpp"
#include "pmzip/frame.hpp"
#include "pmzip/raw.hpp"
#include "pmzip/zip98.hpp"

namespace pmzip {

/// Such as "1.0.0", ending in a zero byte.
PMZIP_API std::string_view version();

inline constexpr int kMinLevel = 1;
inline constexpr int kDefaultLevel = 6;
inline constexpr int kMaxLevel = 9;
inline constexpr std::uint64_t kDefaultBlockSize = 16 * kMiB;
inline constexpr unsigned kMaxThreads = 256;
inline constexpr std::uint64_t kNoLimit = UINT64_MAX;

/// The codec of a level. A later release may choose another. Throws `bad_argument`.
PMZIP_API Codec level_codec(int level);

struct CompressOptions {
  Codec codec = level_codec(kDefaultLevel);
  /// From 1 to `kMaxRawSize`.
  std::uint64_t block_size = kDefaultBlockSize;
  /// 0 means one for each processor. The output is the same at any number, and fewer are used if
  /// the system has no more to give.
  unsigned threads = 1;
  /// Fewer threads are used to stay within it. If one is too many, the error is `memory_limit`.
  std::uint64_t memory_limit = kNoLimit;
};

struct DecompressOptions {
  unsigned threads = 1;
  /// As for compression, and judged from each frame's header before anything is allocated.
  std::uint64_t memory_limit = kNoLimit;
  /// A block that would take the text past this size is `too_large`, and is not decoded.
  std::uint64_t max_size = kNoLimit;
};

/// The bytes that one thread needs.
PMZIP_API std::uint64_t compression_memory(const FrameHeader& header);
PMZIP_API std::uint64_t decompression_memory(const FrameHeader& header);

/// The longest frame that `size` bytes of text can give, if nothing is flushed.
PMZIP_API std::uint64_t compress_bound(std::uint64_t size,
                                       std::uint64_t block_size = kDefaultBlockSize);

// One call, in memory.

PMZIP_API Bytes compress(ByteView text, const CompressOptions& options = {});
/// Decodes all of the frames in `frames`.
PMZIP_API Bytes decompress(ByteView frames, const DecompressOptions& options = {});

// One call, in bounded memory. Source and sink are called on the caller's thread only.

PMZIP_API void compress(const Source& text, const Sink& frame, const CompressOptions& options = {});
/// Only text that has passed its checksum reaches the sink.
PMZIP_API void decompress(const Source& frames, const Sink& text,
                          const DecompressOptions& options = {});

// In pieces of any size.

enum class Action {
  run,     ///< more input will follow
  flush,   ///< give out everything for the input so far
  finish,  ///< this is the last of the input
};

struct Transfer {
  std::size_t consumed = 0;
  std::size_t produced = 0;
  /// After `flush` or `finish`: the action is complete. Until then, repeat it with the rest of the
  /// input. After `run`, in a decompressor only: a frame has ended, and no later byte was consumed.
  bool done = false;
};

/// What compressors and decompressors have in common.
class PMZIP_API Stream {
 public:
  class State;

  Stream(Stream&& other) noexcept;
  Stream& operator=(Stream&& other) noexcept;
  /// Stops the blocks that are under way, rather than wait for them.
  virtual ~Stream();

  /// Takes what it can of `input` and fills what it can of `output`. Given room for output, it
  /// makes progress unless it needs input. All good output comes before an error is thrown, and
  /// then every later call throws it again.
  Transfer process(ByteView input, std::span<std::uint8_t> output, Action action = Action::run);

  // For a caller whose input is idle. `process` with no input waits for the blocks that other
  // threads are coding; these two let the caller watch its input meanwhile.

  /// Whether output is still to come without more input or a flush.
  bool is_busy() const;
  /// Fills what it can of `output` from blocks that are finished, and returns how many bytes that
  /// is. It never waits for another thread, and ends no block. It throws as `process` does.
  std::size_t take_finished(std::span<std::uint8_t> output);

 protected:
  explicit Stream(std::unique_ptr<State> state);

 private:
  std::unique_ptr<State> state_;
};

/// Writes one frame.
class PMZIP_API Compressor : public Stream {
 public:
  explicit Compressor(const CompressOptions& options = {});
};

/// Reads any number of frames, and the zero bytes that may pad each.
class PMZIP_API Decompressor : public Stream {
 public:
  explicit Decompressor(const DecompressOptions& options = {});
};

// Without decoding. Records are checked, and payloads are not.

struct ListHooks {
  /// Passes over that many bytes of the source. Without it, they are read.
  std::function<void(std::uint64_t)> skip;
  std::function<void(const FrameHeader&, const BlockInfo&)> on_block;
  /// Called after the frame's blocks.
  std::function<void(const FrameInfo&)> on_frame;
};

PMZIP_API void list_frames(const Source& frames, const ListHooks& hooks);
PMZIP_API std::vector<FrameInfo> list_frames(ByteView frames);

/// Decodes and checks one block that `list_frames` found.
PMZIP_API Bytes decompress_block(const FrameHeader& header, const BlockInfo& block,
                                 ByteView payload);

}  // namespace pmzip
