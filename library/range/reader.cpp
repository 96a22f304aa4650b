#include <algorithm>
#include <deque>
#include <exception>
#include <optional>
#include <utility>

#include "library/decode_job.hpp"
#include "library/range/block_finder.hpp"
#include "pmzip/damage.hpp"
#include "pmzip/range.hpp"

namespace pmzip {
namespace {

template <class State>
State& unless_moved(const std::unique_ptr<State>& state) {
  if (!state) throw Error(ErrorCode::bad_argument, "the reader has been moved from");
  return *state;
}

}  // namespace

class __attribute__((visibility("hidden"))) RangeReader::State {
 public:
  State(SourceAt frames, const DecompressOptions& options, const Control& control,
        library::GivenDictionary dictionary = {})
      : options_(options),
        dictionary_(std::move(dictionary)),
        watch_(control),
        finder_(std::move(frames), watch_) {}

  std::uint64_t read(std::uint64_t offset, std::uint64_t size, const Sink& text) {
    watch_.check();
    const std::uint64_t end = offset + std::min(size, kNoLimit - offset);
    const std::uint64_t horizon = last_end_ == offset ? kNoLimit : end;
    std::uint64_t next = offset;
    while (next < end) {
      const ByteView rest = rest_of_block(next, horizon);
      if (rest.empty()) break;
      const ByteView piece = rest.first(std::min<std::uint64_t>(rest.size(), end - next));
      text(piece);
      next += piece.size();
    }
    last_end_ = next;
    return next - offset;
  }

  ByteView peek(std::uint64_t offset) {
    watch_.check();
    const ByteView rest = rest_of_block(offset, last_end_ == offset ? kNoLimit : offset + 1);
    last_end_ = offset + rest.size();
    return rest;
  }

  std::uint64_t size(std::uint64_t at_most) {
    watch_.check();
    return finder_.text_size(at_most);
  }

 private:
  // Blocks of one frame that follow each other, queued for decoding.
  struct Run {
    Run(const library::Watch& watch, std::uint64_t offset) : jobs(watch), bounds{offset} {}

    std::uint64_t end() const { return bounds.back(); }

    library::JobQueue jobs;
    // Where the run starts in the text, and where each of its blocks ends.
    std::deque<std::uint64_t> bounds;
    // For which the threads were planned; 0 is none.
    std::uint64_t frame = 0;
    // What is wrong at the end. It waits its turn, so that threads do not change what comes out.
    std::exception_ptr fault;
    // Whether the fault is in the records, so that no later block can be found either.
    bool is_lost = false;
  };

  ByteView rest_of_block(std::uint64_t offset, std::uint64_t horizon) {
    const bool is_held =
        block_ && offset >= block_->info().text_offset && offset < block_->end().output;
    if (!is_held && !hold_block_at(offset, horizon)) return {};
    return block_->text().subspan(offset - block_->info().text_offset);
  }

  // Returns false if the text ends first. Other threads may start the blocks up to `horizon`.
  bool hold_block_at(std::uint64_t offset, std::uint64_t horizon) {
    block_.reset();
    try {
      Run& run = run_from(offset);
      extend(run, horizon);
      if (run.jobs.empty() && run.fault) std::rethrow_exception(run.fault);
      if (run.jobs.empty()) return false;
      block_ = run.jobs.take<library::DecodeJob>();
      run.bounds.pop_front();
    } catch (...) {
      run_.reset();
      throw;
    }
    decoded_.input += block_->info().payload_size;
    decoded_.output += block_->info().text_size;
    watch_.finish(decoded_, block_->counted());
    return true;
  }

  // A block that is queued already is not read again, which a pipe could not do.
  Run& run_from(std::uint64_t offset) {
    if (run_ && run_->is_lost && offset >= run_->end()) std::rethrow_exception(run_->fault);
    if (!run_ || offset < run_->bounds.front() ||
        (offset >= run_->end() && offset != run_->bounds.front())) {
      return run_.emplace(watch_, offset);
    }
    for (; !run_->jobs.empty() && run_->bounds[1] <= offset; run_->bounds.pop_front()) {
      try {
        run_->jobs.take<library::DecodeJob>();
      } catch (const Error& error) {
        // Damage in a block that nobody asked for is no fault.
        if (damage_place(error) == nullptr) throw;
      }
    }
    return *run_;
  }

  void extend(Run& run, std::uint64_t horizon) {
    bool is_finding = false;
    try {
      while (!run.fault && !run.jobs.full() && run.end() < horizon) {
        is_finding = true;
        if (!finder_.go_to(run.end())) return;
        is_finding = false;
        if (!submit(run)) return;
      }
    } catch (const Error& error) {
      if (error.code() == ErrorCode::cancelled) throw;
      run.fault = std::current_exception();
      run.is_lost = is_finding;
    }
  }

  // Queues the block that was found, or returns false if those before it must be taken first.
  bool submit(Run& run) {
    const optimized::RecordParser& parser = finder_.parser();
    const BlockInfo& block = parser.block();
    const optimized::Header header = parser.header();
    const library::BlockCoder coder(header, dictionary_);
    if (const std::uint64_t frame = parser.payload_place().frame; frame != run.frame) {
      if (!run.jobs.empty()) return false;
      run.jobs.plan_threads(options_.threads, options_.memory_limit,
                            library::decoding_memory(header),
                            library::payload_and_text_memory(header.block_size));
      run.frame = frame;
    }
    library::require_text_size(block.text_offset + block.text_size, options_.max_size);

    library::PayloadBuffer payload;
    const auto size = static_cast<std::size_t>(block.payload_size);
    // Without the other threads, the payload may well fit.
    if (!run.jobs.try_to([&] { payload = library::PayloadBuffer(size); })) {
      return run.jobs.empty();
    }
    finder_.read_payload({payload.data(), size});
    run.jobs.add(std::make_unique<library::DecodeJob>(parser, coder, std::move(payload), watch_));
    run.bounds.push_back(block.text_offset + block.text_size);
    return true;
  }

  DecompressOptions options_;
  library::GivenDictionary dictionary_;
  library::Watch watch_;
  library::BlockFinder finder_;
  std::optional<Run> run_;
  std::unique_ptr<library::DecodeJob> block_;
  std::optional<std::uint64_t> last_end_;
  library::Amounts decoded_;
};

RangeReader::RangeReader(SourceAt frames, const DecompressOptions& options, const Control& control)
    : state_(std::make_unique<State>(std::move(frames), options, control)) {}
RangeReader::RangeReader(SourceAt frames, const DecompressOptions& options, const Control& control,
                         const Dictionary& dictionary)
    : state_(std::make_unique<State>(std::move(frames), options, control, dictionary)) {}
RangeReader::RangeReader(RangeReader&& other) noexcept = default;
RangeReader& RangeReader::operator=(RangeReader&& other) noexcept = default;
RangeReader::~RangeReader() = default;

std::uint64_t RangeReader::read(std::uint64_t offset, std::uint64_t size, const Sink& text) {
  return unless_moved(state_).read(offset, size, text);
}

ByteView RangeReader::peek(std::uint64_t offset) { return unless_moved(state_).peek(offset); }

std::uint64_t RangeReader::size(std::uint64_t at_most) {
  return unless_moved(state_).size(at_most);
}

Bytes decompress_range(ByteView frames, std::uint64_t offset, std::uint64_t size,
                       const DecompressOptions& options) {
  Bytes text;
  RangeReader(source_at(frames), options).read(offset, size, sink_into(text));
  return text;
}

}  // namespace pmzip
