#pragma once

#include <cstdint>

#include "cli/support/cpu_time.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::cli {

/// A guess at how compression is going, from a trial on the start of the text. It serves until the
/// first block is done, which for most files is when all is done.
class Forecast {
 public:
  static constexpr std::size_t kSampleSize = 128 * kKiB;

  /// `busy_at_start` is what `process_seconds` gave when the work began.
  Forecast(const Codec& codec, ByteView sample, double busy_at_start);

  double ratio() const { return ratio_; }
  /// How much of `size` bytes is probably coded by now: always less than 1.
  double share_of(std::uint64_t size) const;

 private:
  double ratio_ = 0;
  double seconds_per_byte_ = 0;
  double busy_elsewhere_ = 0;
};

}  // namespace pmzip::cli
