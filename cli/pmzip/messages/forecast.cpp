#include "cli/pmzip/messages/forecast.hpp"

#include <algorithm>
#include <ctime>

#include "pmzip/raw.hpp"

namespace pmzip::cli {

// In processor time, which allows for the number of threads and for a busy machine.
Forecast::Forecast(const Codec& codec, ByteView sample, double busy_at_start) {
  const auto size = static_cast<double>(sample.size());
  const double before = seconds_on(CLOCK_THREAD_CPUTIME_ID);
  ratio_ = std::min(static_cast<double>(encode_raw(codec, sample).size()) / size, 1.0);
  const double trial = std::max(seconds_on(CLOCK_THREAD_CPUTIME_ID) - before, 1e-6);
  seconds_per_byte_ = trial / size;
  busy_elsewhere_ = busy_at_start + trial;
}

double Forecast::share_of(std::uint64_t size) const {
  const double share = std::max(process_seconds() - busy_elsewhere_, 0.0) /
                       (seconds_per_byte_ * static_cast<double>(size));
  // Near the end it slows down ever more, so that a hopeful guess does not stand still.
  constexpr double kLast = 0.25;
  return share <= 1 - kLast ? share : 1 - kLast * kLast / (share - 1 + 2 * kLast);
}

}  // namespace pmzip::cli
