#include "cli/pmzip/files/input.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>

#include "cli/pmzip/messages/report.hpp"

namespace pmzip::cli {
namespace {

// The head holds at least the longest magic number. If more is there without waiting, it reaches
// as far as the mark of a tar archive.
constexpr std::size_t kShortHead = 6;
constexpr std::size_t kLongHead = 262;

void check_type(const std::string& name, mode_t mode, Input::Rules rules) {
  if (S_ISDIR(mode)) skip(name, "is a directory (-r takes the files in it)");
  if (S_ISLNK(mode)) skip(name, "is a symbolic link (-k or -f follows it)");
  if (!S_ISREG(mode) && !rules.allow_special) skip(name, "is not a regular file");
}

}  // namespace

Input::Input(const std::string& path, Rules rules)
    : is_standard_(path == kStandardStream), name_(is_standard_ ? "(stdin)" : path) {
  if (is_standard_) {
    file_ = Descriptor(dup(STDIN_FILENO));
  } else {
    open_file(rules);
  }
  if (!file_ || fstat(file_.get(), &status_) != 0) fail(name_, with_errno("cannot open"));
  if (!is_standard_) check_type(name_, status_.st_mode, rules);

  // A size of 0 counts as unknown, since the files of /proc claim it. Standard input may already
  // be part-way through its file.
  start_ = S_ISREG(status_.st_mode) ? lseek(file_.get(), 0, SEEK_CUR) : -1;
  if (start_ >= 0 && start_ < status_.st_size) size_ = status_.st_size - start_;
  widen_pipe(file_.get());
}

void Input::open_file(Rules rules) {
  // Merely opening a device can have an effect, and opening a FIFO waits for a writer.
  const int link_flag = rules.follow_link ? 0 : AT_SYMLINK_NOFOLLOW;
  if (fstatat(AT_FDCWD, name_.c_str(), &status_, link_flag) != 0) return;
  check_type(name_, status_.st_mode, rules);
  const int flags = (rules.follow_link ? 0 : O_NOFOLLOW) | (rules.allow_special ? 0 : O_NONBLOCK);
  file_ = Descriptor(open(name_.c_str(), O_RDONLY | O_NOCTTY | flags));
}

bool Input::is_terminal() const { return isatty(file_.get()) != 0; }

ByteView Input::head() {
  if (head_.empty()) {
    head_.resize(kLongHead);
    std::size_t filled = 0;
    while (filled < kShortHead && !ended_)
      filled += read_from_file(std::span(head_).subspan(filled));
    head_.resize(filled);
  }
  return head_;
}

std::size_t Input::read(std::span<std::uint8_t> space) {
  std::size_t count = 0;
  if (bytes_read_ < head_.size()) {
    count = std::min<std::size_t>(space.size(), head_.size() - bytes_read_);
    std::copy_n(head_.data() + bytes_read_, count, space.data());
  } else {
    count = read_from_file(space);
  }
  bytes_read_ += count;
  return count;
}

std::size_t Input::read_from_file(std::span<std::uint8_t> space) {
  if (ended_ || space.empty()) return 0;
  const ssize_t count = read_some(file_.get(), space);
  if (count < 0) fail(name_, with_errno("cannot read"));
  ended_ = count == 0;
  return count;
}

void Input::pass_over(std::uint64_t count) {
  const std::uint64_t goal = bytes_read_ + count;
  bytes_read_ = std::max(bytes_read_, std::min<std::uint64_t>(goal, head_.size()));
  if (size_ && lseek(file_.get(), static_cast<off_t>(goal - bytes_read_), SEEK_CUR) >= 0) {
    bytes_read_ = goal;
  }
  Bytes scrap;
  while (bytes_read_ < goal && !ended_) {
    scrap.resize(std::min(goal - bytes_read_, 64 * kKiB));
    read(scrap);
  }
}

bool Input::wait(std::chrono::milliseconds longest) const {
  if (ended_ || bytes_read_ < head_.size()) return true;
  pollfd wanted{file_.get(), POLLIN, 0};
  const int ready =
      poll(&wanted, 1, static_cast<int>(std::min<std::int64_t>(longest.count(), INT_MAX)));
  // After a failure other than a signal, `read` is left to report it.
  return ready > 0 || (ready < 0 && errno != EINTR);
}

void Input::read_at(std::uint64_t offset, std::span<std::uint8_t> space) const {
  while (!space.empty()) {
    const ssize_t count =
        pread(file_.get(), space.data(), space.size(), start_ + static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail(name_, with_errno("cannot read"));
    if (count == 0) fail(name_, "cannot read: it became shorter meanwhile");
    space = space.subspan(count);
    offset += count;
  }
}

void Input::give_back_after(std::uint64_t count) const {
  if (size_) lseek(file_.get(), start_ + static_cast<off_t>(count), SEEK_SET);
}

bool Input::is_unchanged() const {
  FileStatus now{};
  return stat(name_.c_str(), &now) == 0 && same_file(now, status_) &&
         now.st_size == status_.st_size && now.st_mtim.tv_sec == status_.st_mtim.tv_sec &&
         now.st_mtim.tv_nsec == status_.st_mtim.tv_nsec;
}

}  // namespace pmzip::cli
