#pragma once

#include "optimized/coders/buffers.hpp"
#include "optimized/coders/sevenzip_coder.hpp"

namespace pmzip::optimized::sevenzip {

using Input = optimized::Input<Decoder>;

// An encoder, and the buffer through which its bytes reach a sink. The bytes that a carry could
// still change are held back, as a byte and a count of the FF bytes after it.
class Output {
 public:
  Output(Sink sink, std::size_t text_size);

  // A byte of text may be coded while `coder.next` is below this.
  const std::uint8_t* limit() const { return buffer_.data() + buffer_.size() - kMargin; }
  void drain();
  void finish();

  Encoder coder;

 private:
  // The byte before these is 0, until it catches a carry that belongs to the held bytes.
  std::uint8_t* fresh() { return buffer_.data() + Encoder::kLeadBytes; }
  void release_held();

  Sink sink_;
  Bytes buffer_;
  std::uint8_t held_ = 0;
  std::uint64_t held_ones_ = 0;
};

}  // namespace pmzip::optimized::sevenzip
