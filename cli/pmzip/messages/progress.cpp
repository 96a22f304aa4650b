#include "cli/pmzip/messages/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>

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

ProgressDisplay::ProgressDisplay(const Options& options, const Input& input, const Output& output)
    : compresses_(options.mode == Mode::compress),
      reads_ahead_(options.engine == Engine::reference),
      name_(printable(input.name())),
      // How much of the input a range takes is not known beforehand.
      input_size_(options.range ? std::nullopt : input.size()) {
  if (!wants_bar(options, input, output)) return;
  try {
    drawer_ = std::thread([this] { keep_drawing(); });
  } catch (const std::system_error&) {
    return;  // With no thread to be had, the work goes on without a bar.
  }
}

ProgressDisplay::~ProgressDisplay() {
  if (!drawer_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  stop_.notify_one();
  drawer_.join();
  erase();
}

Control ProgressDisplay::control() {
  Control control;
  control.set_listener([this](const Progress&) {
    const std::lock_guard lock(mutex_);
    answer_status_request();
  });
  const std::lock_guard lock(mutex_);
  control_ = control;
  return control;
}

void ProgressDisplay::count_read(std::uint64_t count) {
  const std::lock_guard lock(mutex_);
  read_ += count;
  answer_status_request();
}

void ProgressDisplay::count_written(std::uint64_t count) {
  const std::lock_guard lock(mutex_);
  written_ += count;
  read_at_last_write_ = read_;
  answer_status_request();
}

std::uint64_t ProgressDisplay::written() {
  const std::lock_guard lock(mutex_);
  return written_;
}

void ProgressDisplay::make_way_for(const std::function<void()>& print) {
  const std::lock_guard lock(mutex_);
  erase();
  print();
}

std::string ProgressDisplay::summary() {
  const std::lock_guard lock(mutex_);
  // Parts of an archive are read twice.
  const std::uint64_t read = compresses_ ? read_ : std::min(read_, input_size_.value_or(read_));
  return fmt::format("{} -> {}, ratio {}, {:.1f} s, {}", human_size(read), human_size(written_),
                     ratio_of(read, written_), seconds(), speed_of(read, written_));
}

double ProgressDisplay::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

Progress ProgressDisplay::so_far() const {
  if (control_) return control_->progress();
  return {.input = reads_ahead_ ? read_at_last_write_ : read_,
          .output = written_,
          .finished_input = read_at_last_write_,
          .finished_output = written_};
}

std::string ProgressDisplay::ratio_of(std::uint64_t input, std::uint64_t output) const {
  return compresses_ ? human_ratio(output, input) : human_ratio(input, output);
}

std::string ProgressDisplay::speed_of(std::uint64_t input, std::uint64_t output) const {
  const auto text = static_cast<double>(compresses_ ? input : output);
  return human_size(static_cast<std::uint64_t>(text / std::max(seconds(), 1e-6))) + "/s";
}

std::optional<double> ProgressDisplay::share_of(const Progress& progress) const {
  if (!input_size_ || progress.input == 0) return std::nullopt;
  return std::min(static_cast<double>(progress.input) / static_cast<double>(*input_size_), 0.99);
}

std::string ProgressDisplay::figures(const Progress& progress) const {
  std::string rates;
  if (progress.finished_input != 0 && progress.finished_output != 0) {
    rates = fmt::format("ratio {}  ", ratio_of(progress.finished_input, progress.finished_output));
  }
  if (progress.input != 0)
    rates += fmt::format("{:>11}  ", speed_of(progress.input, progress.output));
  const double now = seconds();
  const std::optional<double> share = share_of(progress);
  if (!share) return fmt::format("{} read  {}{} so far", human_size(read_), rates, human_time(now));
  return fmt::format("{:2}%  {}{} left", static_cast<int>(*share * 100), rates,
                     human_time(now * (1 - *share) / *share + 1));
}

void ProgressDisplay::answer_status_request() {
  if (!take_status_request()) return;
  erase();
  show(fmt::format("pmzip: {}: {}\n", name_, figures(so_far())));
}

void ProgressDisplay::keep_drawing() {
  std::unique_lock lock(mutex_);
  try {
    while (!stop_.wait_for(lock, kTick, [this] { return stopping_; })) {
      answer_status_request();
      if (!is_in_background()) draw();
    }
  } catch (const std::bad_alloc&) {
    return;  // The work itself may still fit.
  }
}

// A narrow terminal loses the bar, then the name, then the last figures.
void ProgressDisplay::draw() {
  const std::size_t columns = usable_columns();
  const Progress progress = so_far();
  const std::optional<double> share = share_of(progress);
  std::string line = figures(progress).substr(0, columns);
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

void ProgressDisplay::erase() {
  if (columns_drawn_ != 0 && !is_in_background()) {
    show("\r" + std::string(columns_drawn_, ' ') + "\r");
  }
  columns_drawn_ = 0;
  end_line_on_signal(false);
}

}  // namespace pmzip::cli
