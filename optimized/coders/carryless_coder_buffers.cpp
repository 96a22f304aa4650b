#include "optimized/coders/carryless_coder_buffers.hpp"

#include <utility>

namespace pmzip::optimized::carryless {

Output::Output(Sink sink, std::size_t text_size)
    : sink_(std::move(sink)), buffer_(output_buffer_size(text_size)) {
  coder.next = buffer_.data();
}

void Output::drain() {
  if (coder.next != buffer_.data()) sink_({buffer_.data(), coder.next});
  coder.next = buffer_.data();
}

void Output::finish() {
  coder.flush();
  drain();
}

}  // namespace pmzip::optimized::carryless
