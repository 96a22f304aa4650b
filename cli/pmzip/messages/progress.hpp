#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/files/output.hpp"
#include "cli/pmzip/options/options.hpp"
#include "pmzip/control.hpp"

namespace pmzip::cli {

/// Follows the work on one file. While it lives, it keeps a bar on standard error if that suits.
class ProgressDisplay {
 public:
  ProgressDisplay(const Options& options, const Input& input, const Output& output);
  ProgressDisplay(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

  /// Work that runs under this control is followed within its blocks. Any other work is judged by
  /// what it has read and written.
  Control control();

  void count_read(std::uint64_t count);
  void count_written(std::uint64_t count);
  std::uint64_t written();

  /// Takes the bar off the screen while `print` runs.
  void make_way_for(const std::function<void()>& print);

  /// Sizes, ratio, speed and time of the finished work.
  std::string summary();

 private:
  double seconds() const;
  Progress so_far() const;
  std::string ratio_of(std::uint64_t input, std::uint64_t output) const;
  std::string speed_of(std::uint64_t input, std::uint64_t output) const;
  std::optional<double> share_of(const Progress& progress) const;
  std::string figures(const Progress& progress) const;
  void answer_status_request();
  void keep_drawing();
  void draw();
  void erase();

  const bool compresses_;
  /// The reference engine reads a whole block before it codes any of it.
  const bool reads_ahead_;
  const std::string name_;
  const std::optional<std::uint64_t> input_size_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();

  // Guards all below. The bar has a thread of its own, since a pipe can hold the work up for long.
  std::mutex mutex_;
  std::optional<Control> control_;
  std::uint64_t read_ = 0;
  std::uint64_t written_ = 0;
  std::uint64_t read_at_last_write_ = 0;
  unsigned draws_ = 0;
  std::size_t columns_drawn_ = 0;
  bool stopping_ = false;
  std::condition_variable stop_;
  std::thread drawer_;
};

}  // namespace pmzip::cli
