#pragma once

// Reading a part of a pmz file's text, by decoding only the blocks that hold it.

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "pmzip/control.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip {

/// Fills the start of `space` with a file's bytes from `offset` on, and returns how many it gave.
/// 0 means that the file ends at `offset`, or before it.
using SourceAt = std::function<std::size_t(std::uint64_t offset, std::span<std::uint8_t> space)>;

/// `bytes` must outlive the source.
PMZIP_API SourceAt source_at(ByteView bytes);
/// For a pipe: goes forward by reading, and throws `bad_argument` if it is asked to go back.
PMZIP_API SourceAt forward_only(Source source);

/// The text of any number of frames, read at any offset and in any order.
///
/// It follows the records only as far as a call needs, and passes over the payloads between them.
/// So damage in another block's payload, or anywhere after the range, goes unnoticed. After an
/// error, other parts can still be read. Until then, reads in rising order never ask the source
/// for a byte twice or out of order.
class PMZIP_API RangeReader {
 public:
  /// The options' limits are judged for each block that is to be decoded, as in `decompress`.
  /// Progress counts the payloads and texts of those blocks.
  explicit RangeReader(SourceAt frames, const DecompressOptions& options = {},
                       const Control& control = Control());
  /// For frames that name a dictionary.
  RangeReader(SourceAt frames, const DecompressOptions& options, const Control& control,
              const Dictionary& dictionary);
  RangeReader(RangeReader&& other) noexcept;
  RangeReader& operator=(RangeReader&& other) noexcept;
  ~RangeReader();

  /// Gives `size` bytes from `offset` on, or as many as there are, and returns their number. Only
  /// text that has passed its checksum reaches the sink.
  ///
  /// The last block is kept, so many short reads in it cost one decoding. With several threads, a
  /// read that goes on from the last one into a new block also starts the blocks after that.
  std::uint64_t read(std::uint64_t offset, std::uint64_t size, const Sink& text);

  /// The text from `offset` to the end of its block, without a copy: a read that decodes one block
  /// at most. It is empty where the text has ended, and valid until the next call on this reader.
  ByteView peek(std::uint64_t offset);

  /// The size of the text, or `at_most` if that is less. It decodes nothing.
  std::uint64_t size(std::uint64_t at_most = kNoLimit);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// One read of a `RangeReader`, in memory.
PMZIP_API Bytes decompress_range(ByteView frames, std::uint64_t offset, std::uint64_t size,
                                 const DecompressOptions& options = {});

}  // namespace pmzip
