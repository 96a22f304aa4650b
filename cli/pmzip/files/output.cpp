#include "cli/pmzip/files/output.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace pmzip::cli {
namespace {

constexpr std::string_view kStdoutName = "(stdout)";

[[noreturn]] void fail_on_stdout() {
  throw Problem(Problem::Kind::fatal, kStdoutName, with_errno("cannot write"));
}

void refuse_input_as_output(const FileStatus& output, const Input& input) {
  // A terminal or a socket can safely be both the input and the output.
  const bool holds_data = S_ISREG(output.st_mode) || S_ISBLK(output.st_mode);
  if (holds_data && same_file(output, input.status())) {
    fail(input.name(), "the input and the output are the same file");
  }
}

bool is_open_as(int descriptor, const FileStatus& file) {
  FileStatus status{};
  return fstat(descriptor, &status) == 0 && same_file(status, file);
}

/// The offset of a regular file, if that is at its end. Before the end, old bytes would show
/// through a hole; and a file that is open for appending ignores every seek.
std::optional<off_t> free_end_of(int descriptor) {
  FileStatus status{};
  if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode) ||
      (fcntl(descriptor, F_GETFL) & O_APPEND) != 0 ||
      lseek(descriptor, 0, SEEK_CUR) != status.st_size) {
    return std::nullopt;
  }
  return status.st_size;
}

mode_t mode_of_new_files() {
  const mode_t mask = umask(0);
  umask(mask);
  return DEFFILEMODE & ~mask;
}

bool copy_attributes(const FileStatus& source, int descriptor) {
  mode_t mode = source.st_mode & ACCESSPERMS;
  if (fchown(descriptor, static_cast<uid_t>(-1), source.st_gid) != 0) {
    // The file stays in another group, so group and others get only the access that both had.
    const mode_t common = (mode >> 3) & mode & S_IRWXO;
    mode = (mode & S_IRWXU) | common << 3 | common;
  }
  const std::array times{source.st_atim, source.st_mtim};
  const bool has_mode = fchmod(descriptor, mode) == 0;
  const bool has_times = futimens(descriptor, times.data()) == 0;
  return has_mode && has_times &&
         (geteuid() != 0 || fchown(descriptor, source.st_uid, static_cast<gid_t>(-1)) == 0);
}

}  // namespace

Output::Output(const std::string& path, Rules rules, const Input& input)
    : name_(path == kStandardStream ? kStdoutName : path), rules_(rules) {
  if (path == kStandardStream) {
    use_standard(STDOUT_FILENO, input);
  } else {
    open_path(input);
  }
  widen_pipe(descriptor_);
  start_ = free_end_of(descriptor_);
}

void Output::use_standard(int descriptor, const Input& input) {
  FileStatus status{};
  if (fstat(descriptor, &status) == 0) refuse_input_as_output(status, input);
  descriptor_ = descriptor;
}

void Output::open_path(const Input& input) {
  FileStatus entry{};
  const bool exists = lstat(name_.c_str(), &entry) == 0;
  if (!exists && errno != ENOENT) fail(name_, with_errno("cannot create"));

  if (FileStatus target{}; exists && stat(name_.c_str(), &target) == 0) {
    refuse_input_as_output(target, input);
    if (S_ISDIR(target.st_mode)) fail(name_, "is a directory");
    // /dev/stdout is a link that must not be replaced, even when it leads to a regular file.
    for (const int standard : {STDOUT_FILENO, STDERR_FILENO}) {
      if (rules_.allow_special && S_ISLNK(entry.st_mode) && is_open_as(standard, target)) {
        return use_standard(standard, input);
      }
    }
    if (rules_.allow_special && !S_ISREG(target.st_mode)) {
      if (S_ISBLK(target.st_mode) && !rules_.replace) fail(name_, "is a disk (-f overwrites it)");
      special_ = Descriptor(open(name_.c_str(), O_WRONLY | O_NOCTTY));
      if (!special_) fail(name_, with_errno("cannot open"));
      descriptor_ = special_.get();
      return;
    }
  }
  if (exists && !rules_.replace) refuse_existing(name_);
  replaces_ = exists;
  descriptor_ = file_.emplace(name_).descriptor();
}

bool Output::is_terminal() const { return isatty(descriptor_) != 0; }

bool Output::is_pipe() const {
  FileStatus status{};
  return fstat(descriptor_, &status) == 0 && S_ISFIFO(status.st_mode);
}

void Output::write(ByteView data) {
  const auto put = rules_.sparse && start_ ? write_with_holes : write_all;
  if (descriptor_ >= 0 && !put(descriptor_, data)) fail_to_write();
}

void Output::rewrite(std::uint64_t offset, ByteView data) {
  const off_t end = lseek(descriptor_, 0, SEEK_CUR);
  if (!start_ || lseek(descriptor_, *start_ + static_cast<off_t>(offset), SEEK_SET) < 0 ||
      !write_all(descriptor_, data) || lseek(descriptor_, end, SEEK_SET) < 0) {
    fail_to_write();
  }
}

void Output::finish(const Input& input, bool durable, Reporter& reporter) {
  if (!file_) {
    if (descriptor_ >= 0 && !flush_writes(descriptor_)) fail_to_write();
    return;
  }
  const bool has_attributes = input.is_named_regular_file()
                                  ? copy_attributes(input.status(), descriptor_)
                                  : fchmod(descriptor_, mode_of_new_files()) == 0;
  if (!has_attributes) reporter.warn(name_, with_errno("cannot set its mode, times or owner"));
  // A crash must not leave an empty file in the place of the old one.
  file_->publish(replaces_, rules_.sync && (durable || replaces_));
}

void Output::fail_to_write() const {
  if (descriptor_ == STDOUT_FILENO) fail_on_stdout();
  fail(name_, with_errno("cannot write"));
}

void print(std::string_view text) {
  if (!write_all(STDOUT_FILENO, bytes_of(text))) fail_on_stdout();
}

}  // namespace pmzip::cli
