#pragma once

#include "optimized/coders/buffers.hpp"
#include "optimized/coders/carryless_coder.hpp"

namespace pmzip::optimized::carryless {

using Input = optimized::Input<Decoder>;

// An encoder, and the buffer through which its bytes reach a sink.
class Output {
 public:
  Output(Sink sink, std::size_t text_size);

  // A byte of text may be coded while `coder.next` is below this.
  const std::uint8_t* limit() const { return buffer_.data() + buffer_.size() - kMargin; }
  void drain();
  void finish();

  Encoder coder;

 private:
  Sink sink_;
  Bytes buffer_;
};

}  // namespace pmzip::optimized::carryless
