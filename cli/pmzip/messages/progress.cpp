#include "cli/pmzip/messages/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>

#include "cli/pmzip/files/signals.hpp"
#include "cli/pmzip/messages/display.hpp"

namespace pmzip::cli {
namespace {

constexpr std::chrono::milliseconds kTick{200};
constexpr std::size_t kLongestName = 32;
constexpr std::size_t kShortestBar = 8;
constexpr std::size_t kLongestBar = 42;

bool wants_bar(const Options& options, const Input& input, const Output& output) {
  if (options.verbosity < 0 || isatty(STDERR_FILENO) == 0) return false;
  if (input.is_terminal() || output.is_terminal()) return false;
  // Text in a pipe is likely to reach the same screen, through grep or less.
  return options.verbosity > 0 || options.mode == Mode::compress || !output.is_pipe();
}

bool is_in_background() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

/// One short of the terminal's width, since some terminals wrap on the last column.
std::size_t usable_columns() {
  winsize size{};
  const bool is_known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col != 0;
  return (is_known ? size.ws_col : 80) - 1;
}

/// With no share to show, a mark runs to and fro.
std::string bar_of(std::optional<double> share, std::size_t columns, unsigned draws) {
  const std::size_t inner = columns - 2;
  if (share) {
    const auto filled = static_cast<std::size_t>(*share * static_cast<double>(inner));
    return fmt::format("[{:<{}}]", std::string(filled, '=') + ">", inner);
  }
  constexpr std::string_view kMark = "<=>";
  const std::size_t room = inner - kMark.size();
  const std::size_t step = draws % (2 * room);
  const std::string indent(std::min(step, 2 * room - step), ' ');
  return fmt::format("[{}{:<{}}]", indent, kMark, inner - indent.size());
}

void show(const std::string& text) { write_all(STDERR_FILENO, bytes_of(text)); }

}  // namespace

Progress::Progress(const Options& options, const Input& input, const Output& output)
    : compresses_(options.mode == Mode::compress),
      name_(printable(input.name())),
      input_size_(input.size()),
      meter_(options.mode, options.format) {
  if (!wants_bar(options, input, output)) return;
  if (compresses_ && options.engine == Engine::optimized &&
      input_size_ > 4 * Forecast::kSampleSize) {
    trial_codec_ = options.chosen_codec();
  }
  drawer_ = std::thread([this] { keep_drawing(); });
}

Progress::~Progress() {
  if (!drawer_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  stop_.notify_one();
  drawer_.join();
  erase();
}

void Progress::count_read(ByteView data) {
  const std::lock_guard lock(mutex_);
  meter_.count_read(data);
  if (trial_codec_) {
    const ByteView part = data.first(std::min(data.size(), Forecast::kSampleSize - sample_.size()));
    sample_.insert(sample_.end(), part.begin(), part.end());
  }
  answer_status_request();
}

void Progress::count_written(ByteView data) {
  const std::lock_guard lock(mutex_);
  const std::uint64_t earlier = meter_.done().out;
  meter_.count_written(data);
  if (meter_.done().out != earlier) seconds_at_last_block_ = seconds();
  answer_status_request();
}

std::string Progress::summary() {
  const std::lock_guard lock(mutex_);
  const Amounts moved = meter_.moved();
  const double taken = seconds();
  return fmt::format("{} -> {}, ratio {}, {:.1f} s, {}", human_size(moved.in),
                     human_size(moved.out), ratio_of(moved), taken, speed_of(moved, taken));
}

double Progress::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

std::string Progress::ratio_of(Amounts amounts) const {
  return compresses_ ? human_ratio(amounts.out, amounts.in) : human_ratio(amounts.in, amounts.out);
}

std::string Progress::speed_of(Amounts amounts, double seconds) const {
  const auto text = static_cast<double>(compresses_ ? amounts.in : amounts.out);
  return human_size(static_cast<std::uint64_t>(text / std::max(seconds, 1e-6))) + "/s";
}

// Between two blocks it moves on at the pace so far, but never back, nor past what has been read.
std::optional<double> Progress::share_done() {
  if (!input_size_) return std::nullopt;
  const auto share_of = [size = static_cast<double>(*input_size_)](std::uint64_t bytes) {
    return static_cast<double>(bytes) / size;
  };
  double share = 0;
  if (meter_.done().in != 0) {
    share = share_of(meter_.done().in) * seconds() / seconds_at_last_block_;
  } else if (forecast_) {
    share = forecast_->share_of(*input_size_);
  }
  if (share == 0) return std::nullopt;
  share_shown_ = std::clamp(std::min(share, share_of(meter_.moved().in)), share_shown_, 0.99);
  return share_shown_;
}

std::string Progress::figures(std::optional<double> share) const {
  const Amounts done = meter_.done();
  const double now = seconds();
  std::string rates;
  if (done.in != 0) {
    rates =
        fmt::format("ratio {}  {:>11}  ", ratio_of(done), speed_of(done, seconds_at_last_block_));
  } else if (forecast_) {
    rates = fmt::format("ratio ~{:.2f}  {:>11}  ", forecast_->ratio(), "estimated");
  } else if (meter_.due().in != 0) {
    rates = fmt::format("ratio {}  ", ratio_of(meter_.due()));
  }
  if (!share) {
    return fmt::format("{} read  {}{} so far", human_size(meter_.moved().in), rates,
                       human_time(now));
  }
  return fmt::format("{:2}%  {}{} left", static_cast<int>(*share * 100), rates,
                     human_time(now * (1 - *share) / *share + 1));
}

void Progress::answer_status_request() {
  if (!take_status_request()) return;
  erase();
  show(fmt::format("pmzip: {}: {}\n", name_, figures(share_done())));
}

void Progress::make_forecast(std::unique_lock<std::mutex>& lock) {
  if (!trial_codec_ || sample_.size() < Forecast::kSampleSize || meter_.done().in != 0) return;
  const Codec codec = *trial_codec_;
  trial_codec_.reset();
  std::optional<Forecast> forecast;
  lock.unlock();
  try {
    forecast.emplace(codec, sample_, busy_at_start_);
  } catch (const std::exception&) {
    // The bar can do without.
  }
  lock.lock();
  forecast_ = forecast;
}

void Progress::keep_drawing() {
  std::unique_lock lock(mutex_);
  while (!stop_.wait_for(lock, kTick, [this] { return stopping_; })) {
    answer_status_request();
    if (is_in_background()) continue;
    make_forecast(lock);
    draw();
  }
}

// A narrow terminal loses the bar, then the name, then the last figures.
void Progress::draw() {
  const std::size_t columns = usable_columns();
  const std::optional<double> share = share_done();
  std::string line = figures(share).substr(0, columns);
  const std::size_t room = columns - line.size();
  if (room > kShortestBar) {
    const std::string name = tail_of(name_, std::min(kLongestName, room / 2)) + " ";
    const std::size_t bar_room = std::min(room - columns_of(name) - 1, kLongestBar);
    line = name + (bar_room < kShortestBar ? "" : bar_of(share, bar_room, draws_++) + " ") + line;
  }
  const std::size_t used = columns_of(line);
  columns_drawn_ = std::clamp(columns_drawn_, used, columns);
  end_line_on_signal(true);
  show("\r" + line + std::string(columns_drawn_ - used, ' '));
}

void Progress::erase() {
  if (columns_drawn_ != 0 && !is_in_background()) {
    show("\r" + std::string(columns_drawn_, ' ') + "\r");
  }
  columns_drawn_ = 0;
  end_line_on_signal(false);
}

}  // namespace pmzip::cli
