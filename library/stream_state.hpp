#pragma once

#include <exception>
#include <memory>

#include "library/block_coder.hpp"
#include "library/job_queue.hpp"
#include "library/watch.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip {

// One direction of the frame, as a machine that takes input and shows output without copying it.
// The streaming objects drive it in stream.cpp, and the calls with a sink in pump.cpp.
class __attribute__((visibility("hidden"))) Stream::State {
 public:
  explicit State(const Control& control) : watch_(control), jobs_(watch_) {}
  virtual ~State() = default;

  Transfer process(ByteView input, std::span<std::uint8_t> output, Action action);
  bool is_busy() const;
  std::size_t take_finished(std::span<std::uint8_t> output);

  // Each does the whole work.
  void pump(const Source& source, const Sink& sink);
  void pump(ByteView input, const Sink& sink);

 protected:
  library::Watch watch_;
  library::JobQueue jobs_;

 private:
  // What each direction provides.

  // Takes some of `input`, or none if output must be taken first.
  virtual std::size_t push(ByteView input) = 0;
  // All input for a flush or a finish has been pushed. May be repeated.
  virtual void conclude(Action action) = 0;
  // The next piece of output, valid until the next call of any of these. It is empty if there is
  // none, or if it is still being worked on and `wait` is false.
  virtual ByteView next_output(bool wait) = 0;
  // Whether `next_output` has a piece that does not come from a queued job.
  virtual bool holds_output() const = 0;
  // Whether the last byte that was pushed ended a frame.
  virtual bool at_frame_end() const = 0;

  // The same three calls, with one rule added: whatever goes wrong with later input waits behind
  // the blocks before it. So output and error are the same at any number of threads.
  std::size_t push_in_turn(ByteView input);
  void conclude_in_turn(Action action);
  ByteView output_in_turn(bool wait);

  bool has_read_its_single_frame() const;

  // For the streaming objects.
  template <class Step>
  Transfer remembering_failure(Step step);
  void advance(ByteView input, std::span<std::uint8_t> output, Action action, Transfer& transfer);
  bool copy_pending(std::span<std::uint8_t> output, Transfer& transfer);

  // For the calls with a sink.
  void feed(ByteView input, const Sink& sink);
  void drain(const Sink& sink, bool wait);
  void finish(const Sink& sink);
  void serve_until_input(const Sink& sink);
  std::chrono::nanoseconds serve_for(std::chrono::nanoseconds patience, const Sink& sink);

  std::exception_ptr waiting_fault_;
  std::exception_ptr failure_;
  ByteView pending_;
  bool end_reported_ = false;
};

namespace library {

// For the buffer that a source fills, the records and the stack.
inline constexpr std::uint64_t kFixedMemory = 512 * kKiB;

std::unique_ptr<Stream::State> make_compressor(CompressOptions options, const Control& control,
                                               const GivenDictionary& dictionary = {});
std::unique_ptr<Stream::State> make_decompressor(const DecompressOptions& options,
                                                 const Control& control,
                                                 const GivenDictionary& dictionary = {});

}  // namespace library
}  // namespace pmzip
