// The pmz format.

#include <algorithm>
#include <chrono>
#include <utility>

#include "cli/pmzip/coding/job.hpp"
#include "cli/pmzip/messages/damage.hpp"
#include "common/limits.hpp"
#include "pmzip/reference_dictionary.hpp"
#include "pmzip/salvage.hpp"

namespace pmzip::cli {
namespace {

using std::chrono::milliseconds;

Control control_for(const Job& job) {
  Control control = job.progress.control();
  control.set_thread_memory(job.limits.for_threads);
  control.set_single_frame(job.options.single_stream && !job.compresses());
  control.set_input_wait([&job](milliseconds longest) { return job.input.wait(longest); });
  return control;
}

Stream compressor_for(const Job& job, const CompressOptions& options) {
  if (job.dictionary == nullptr) return with_control::Compressor(options, control_for(job));
  return with_dictionary::Compressor(*job.dictionary, options, control_for(job));
}

/// Compresses for --flush-timeout: a block also ends when its first byte has waited that long and
/// no more input is at hand.
class TimedCompressor {
 public:
  TimedCompressor(const Job& job, const CompressOptions& options)
      : job_(job), sink_(job.sink()), stream_(compressor_for(job, options)) {}

  void run() {
    const Source source = job_.source();
    Bytes piece(kPieceSize);
    while (const std::size_t count = source(piece)) {
      if (flush_due_ == kNever) flush_due_ = Clock::now() + job_.options.flush_timeout;
      feed(std::span(piece).first(count), Action::run);
      wait_for_input();
    }
    feed({}, Action::finish);
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr Clock::time_point kNever = Clock::time_point::max();
  static constexpr std::size_t kPieceSize = 64 * kKiB;
  static constexpr milliseconds kLookAtThreadsEvery{10};

  void feed(ByteView text, Action action) {
    for (bool done = false; !done;) {
      const Transfer transfer = stream_.process(text, buffer_, action);
      sink_(std::span(buffer_).first(transfer.produced));
      text = text.subspan(transfer.consumed);
      done = action == Action::run ? text.empty() : transfer.done;
    }
  }

  /// Returns when there is input, or when nothing is left to write without any.
  void wait_for_input() {
    for (milliseconds pause{0}; !job_.input.wait(pause);) {
      while (const std::size_t count = stream_.take_finished(buffer_)) {
        sink_(std::span(buffer_).first(count));
      }
      pause = std::chrono::ceil<milliseconds>(flush_due_ - Clock::now());
      if (pause <= milliseconds(0)) {
        flush_due_ = kNever;
        return feed({}, Action::flush);
      }
      if (stream_.is_busy()) pause = std::min(pause, kLookAtThreadsEvery);
    }
  }

  const Job& job_;
  Sink sink_;
  Stream stream_;
  Bytes buffer_ = Bytes(kPieceSize);
  Clock::time_point flush_due_ = kNever;
};

void encode_frame(const Job& job) {
  const CompressOptions options{job.options.chosen_codec(), job.options.block_size,
                                thread_count(job.options.threads), job.limits.for_any_work};
  const Dictionary* const dictionary = job.dictionary;
  const auto judge = [&](std::uint64_t largest_block) {
    const FrameHeader header{options.codec, largest_block};
    require_memory(dictionary != nullptr
                       ? with_dictionary::compression_memory(header, dictionary->id().size)
                       : compression_memory(header),
                   options.memory_limit);
  };
  // The library refuses as soon as the part of a block that it has is too much. Judging the whole
  // block here makes the message name a limit that is enough.
  if (job.input.size() || job.uses_reference()) {
    judge(std::min(options.block_size, job.input.size().value_or(options.block_size)));
  }
  if (job.uses_reference() && dictionary != nullptr) {
    return reference::with_dictionary::compress(job.source(), job.sink(), dictionary->sample(),
                                                options.codec, options.block_size);
  }
  if (job.uses_reference()) {
    return reference::compress(job.source(), job.sink(), options.codec, options.block_size);
  }
  try {
    if (job.options.flush_timeout.count() != 0) return TimedCompressor(job, options).run();
    if (dictionary != nullptr) {
      return with_dictionary::compress(job.source(), job.sink(), *dictionary, options,
                                       control_for(job));
    }
    with_control::compress(job.source(), job.sink(), options, control_for(job));
  } catch (const Error& error) {
    if (error.code() == ErrorCode::memory_limit) judge(options.block_size);
    throw;
  }
}

void decode_frames_by_reference(const Job& job) {
  const auto judge = [&job](const FrameHeader& header) {
    require_memory(decompression_memory(header), job.limits.for_any_work);
  };
  const auto judge_and_decode = [&job](const reference::Priming& priming, const BlockInfo& block,
                                       ByteView payload, Bytes& text) {
    require_memory(with_dictionary::decompression_memory({priming.codec, priming.block_size},
                                                         priming.sample.size()),
                   job.limits.for_any_work);
    reference::decode_message(priming, payload, block.text_size, text);
  };
  const reference::with_dictionary::Hooks hooks{{.on_header = judge}, judge_and_decode};
  const Source source = job.source();
  if (!job.options.single_stream) {
    if (job.dictionary == nullptr) return reference::decompress(source, job.sink(), hooks.frame);
    return reference::with_dictionary::decompress(source, job.sink(), job.dictionary->sample(),
                                                  hooks);
  }
  // The reference does not tell where the frame ended, so it is kept from reading ahead.
  const auto read_one = [&source](std::span<std::uint8_t> space) { return source(space.first(1)); };
  if (job.dictionary == nullptr) {
    reference::decompress_first_frame(read_one, job.sink(), hooks.frame);
  } else {
    reference::with_dictionary::decompress_first_frame(read_one, job.sink(),
                                                       job.dictionary->sample(), hooks);
  }
  job.input.give_back_after(job.input.bytes_read());
}

void decode_frames(const Job& job) {
  const Control control = control_for(job);
  const DecompressOptions options{thread_count(job.options.threads), job.limits.for_any_work};
  if (job.dictionary == nullptr) {
    with_control::decompress(job.source(), job.sink(), options, control);
  } else {
    with_dictionary::decompress(job.source(), job.sink(), *job.dictionary, options, control);
  }
  if (job.options.single_stream) job.input.give_back_after(control.progress().finished_input);
}

void salvage_frames(Job& job) {
  // A disk that cannot read on is one more way for a file to be cut short.
  bool is_readable = true;
  const auto read = [&, source = job.source()](std::span<std::uint8_t> space) -> std::size_t {
    try {
      return is_readable ? source(space) : 0;
    } catch (const Problem& problem) {
      is_readable = false;
      job.report(problem.cause());
      return 0;
    }
  };
  std::string last_cause;
  const auto tell = [&](const Loss& loss) {
    // One cut leaves both unchecked and lost text.
    const std::string cause = explain(loss.error, job.format, job.input.head());
    if (std::exchange(last_cause, cause) != cause) job.report(cause);
    job.report(describe_loss(loss));
  };
  const DecompressOptions options{.memory_limit = job.limits.for_any_work};
  if (job.dictionary == nullptr) {
    salvage(read, job.sink(), tell, options, control_for(job));
  } else {
    with_dictionary::salvage(read, job.sink(), tell, *job.dictionary, options, control_for(job));
  }
}

}  // namespace

void code_frames(Job& job) {
  if (job.compresses()) return encode_frame(job);
  if (job.options.salvage) return salvage_frames(job);
  if (job.uses_reference()) return decode_frames_by_reference(job);
  decode_frames(job);
}

}  // namespace pmzip::cli
