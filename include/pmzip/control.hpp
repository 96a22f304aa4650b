#pragma once

// Following, cancelling and tuning a piece of work.

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>

#include "pmzip/pmzip.hpp"

namespace pmzip {

/// How far a piece of work has come, in bytes. No figure ever falls.
struct Progress {
  /// With the part of the blocks that are under way. Within a block, a compressor does not count
  /// its output, and a decompressor estimates its input.
  std::uint64_t input = 0;
  std::uint64_t output = 0;
  /// Without those blocks. These two belong together, so they give the ratio so far.
  std::uint64_t finished_input = 0;
  std::uint64_t finished_output = 0;
};

/// A handle on one piece of work at a time; copies are handles on the same. Any thread may call
/// `cancel` and `progress` at any time. The setters are for before the work starts.
class PMZIP_API Control {
 public:
  struct State;

  Control();
  Control(const Control& other);
  Control& operator=(const Control& other);
  ~Control();

  /// The work throws `cancelled` within some tens of KiB of text, and so does all later work under
  /// this control. A signal handler may call it. It does not wake a source or a sink that blocks.
  void cancel() const noexcept;
  /// Starts from zero with each piece of work.
  Progress progress() const;

  /// Is called after each block and many times a second within one, on the caller's thread only.
  /// It may call `cancel`, or throw.
  void set_listener(std::function<void(const Progress&)> listener);
  /// For a `Source` that can block. `wait` returns whether the source has input or has ended,
  /// after waiting for that at most as long as it is told. Blocks that other threads finish then
  /// reach the sink while the source is idle.
  void set_input_wait(std::function<bool(std::chrono::milliseconds)> wait);
  /// Uses only as many threads as fit in this much memory, but never refuses work: one thread may
  /// still take up to the options' `memory_limit`.
  void set_thread_memory(std::uint64_t bytes);
  /// Decompression ends with the first frame, whatever follows. `Progress::finished_input` then
  /// tells where that is, since a source may have been read further.
  void set_single_frame(bool single);

 private:
  friend State;
  std::shared_ptr<State> state_;
};

/// The calls and classes of the same names, under a control.
namespace with_control {

PMZIP_API void compress(const Source& text, const Sink& frame, const CompressOptions& options,
                        const Control& control);
PMZIP_API void decompress(const Source& frames, const Sink& text, const DecompressOptions& options,
                          const Control& control);

PMZIP_API Bytes encode_raw(const Codec& codec, ByteView text, const Control& control);
PMZIP_API Bytes decode_raw(const Codec& codec, ByteView stream, std::uint64_t size,
                           const Control& control);

PMZIP_API void encode_zip98(const Codec& codec, const Source& text, const Sink& stream,
                            const Control& control);
PMZIP_API void decode_zip98(const Source& stream, const Sink& text, std::uint64_t memory_limit,
                            const Control& control);

class PMZIP_API Compressor : public Stream {
 public:
  Compressor(const CompressOptions& options, const Control& control);
};

class PMZIP_API Decompressor : public Stream {
 public:
  Decompressor(const DecompressOptions& options, const Control& control);
};

}  // namespace with_control
}  // namespace pmzip
