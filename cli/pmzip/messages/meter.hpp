#pragma once

#include <deque>
#include <memory>

#include "cli/pmzip/options/options.hpp"

namespace pmzip::optimized {
class RecordParser;
}

namespace pmzip::cli {

/// An amount of input, and the output that it gave.
struct Amounts {
  std::uint64_t in = 0;
  std::uint64_t out = 0;
};

/// Tells how much of the input is done with. Reading runs whole blocks ahead of writing, so the
/// bytes read would overstate that, and the ratio with it.
class Meter {
 public:
  Meter(Mode mode, Format format);
  Meter(const Meter&) = delete;
  ~Meter();

  void count_read(ByteView data);
  void count_written(ByteView data);

  Amounts moved() const { return moved_; }
  Amounts done() const { return done_; }
  /// What `done` will be once the blocks under way are, as far as their records tell.
  Amounts due() const { return block_ends_.empty() ? done_ : block_ends_.back(); }

 private:
  void follow_frame(ByteView data);

  bool compresses_;
  /// Null where there are no blocks to follow.
  std::unique_ptr<optimized::RecordParser> parser_;
  std::uint64_t payload_left_ = 0;
  std::deque<Amounts> block_ends_;
  Amounts moved_;
  Amounts done_;
};

}  // namespace pmzip::cli
