#pragma once

#include <exception>

#include "pmzip/pmzip.hpp"

namespace pmzip {

// One direction of the frame, as a machine that takes input and shows output without copying it.
// The streaming objects and the calls with a source and a sink both drive it.
class __attribute__((visibility("hidden"))) Stream::State {
 public:
  virtual ~State() = default;

  Transfer process(ByteView input, std::span<std::uint8_t> output, Action action);
  void pump(const Source& source, const Sink& sink);

 private:
  // Takes some of `input`, or none if output must be taken first.
  virtual std::size_t push(ByteView input) = 0;
  // All input for a flush or a finish has been pushed. May be repeated.
  virtual void conclude(Action action) = 0;
  // The next piece of output, valid until the next call of any of these. It is empty if there is
  // none, or if it is still being worked on and `wait` is false.
  virtual ByteView next_output(bool wait) = 0;
  // Whether the last byte that was pushed ended a frame.
  virtual bool at_frame_end() const = 0;

  void advance(ByteView input, std::span<std::uint8_t> output, Action action, Transfer& transfer);
  void drain(const Sink& sink, bool wait);

  ByteView pending_;
  bool end_reported_ = false;
  std::exception_ptr failure_;
};

}  // namespace pmzip

namespace pmzip::optimized {

// For the buffer that a source fills, the records and the stack.
inline constexpr std::uint64_t kFixedMemory = 512 * kKiB;

// How many threads to use, if each needs `memory` bytes and the spare job `spare` more.
// Throws `memory_limit` if one is too many.
unsigned threads_within(unsigned wanted, std::uint64_t limit, std::uint64_t memory,
                        std::uint64_t spare);

}  // namespace pmzip::optimized
