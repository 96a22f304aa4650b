#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/files/output.hpp"
#include "cli/pmzip/messages/forecast.hpp"
#include "cli/pmzip/messages/meter.hpp"

namespace pmzip::cli {

/// Follows the work on one file. While it lives, it keeps a bar on standard error if that suits.
class Progress {
 public:
  Progress(const Options& options, const Input& input, const Output& output);
  Progress(const Progress&) = delete;
  ~Progress();

  void count_read(ByteView data);
  void count_written(ByteView data);

  /// Sizes, ratio, speed and time of the finished work.
  std::string summary();

 private:
  double seconds() const;
  std::string ratio_of(Amounts amounts) const;
  std::string speed_of(Amounts amounts, double seconds) const;
  std::optional<double> share_done();
  std::string figures(std::optional<double> share) const;
  void answer_status_request();
  void make_forecast(std::unique_lock<std::mutex>& lock);
  void keep_drawing();
  void draw();
  void erase();

  const bool compresses_;
  const std::string name_;
  const std::optional<std::uint64_t> input_size_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const double busy_at_start_ = process_seconds();

  // Guards all below. The bar has a thread of its own, because one block can take many seconds.
  std::mutex mutex_;
  Meter meter_;
  /// Set while a forecast is still to be made from the sample.
  std::optional<Codec> trial_codec_;
  Bytes sample_;
  std::optional<Forecast> forecast_;
  double seconds_at_last_block_ = 0;
  double share_shown_ = 0;
  unsigned draws_ = 0;
  std::size_t columns_drawn_ = 0;
  bool stopping_ = false;
  std::condition_variable stop_;
  std::thread drawer_;
};

}  // namespace pmzip::cli
