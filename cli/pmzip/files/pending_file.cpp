#include "cli/pmzip/files/pending_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "cli/pmzip/files/signals.hpp"
#include "cli/pmzip/messages/report.hpp"

namespace pmzip::cli {
namespace {

constexpr mode_t kPrivateMode = S_IRUSR | S_IWUSR;

}  // namespace

void refuse_existing(const std::string& path) { fail(path, "already exists (-f replaces it)"); }

PendingFile::PendingFile(const std::string& path) : path_(path) {
  const std::size_t name_start = path.rfind('/') + 1;
  name_ = path.substr(name_start);
  directory_ = Descriptor(open((path.substr(0, name_start) + ".").c_str(), O_PATH | O_DIRECTORY));
  if (!directory_) fail(path_, with_errno("cannot create"));

  // A file with no name vanishes even after SIGKILL. Naming it later needs /proc to be mounted.
  file_ = Descriptor(openat(directory_.get(), ".", O_TMPFILE | O_WRONLY, kPrivateMode));
  if (file_ && access(path_of_descriptor().c_str(), F_OK) != 0) file_ = Descriptor();
  if (!file_) take_hidden_name();
}

PendingFile::~PendingFile() {
  if (hidden_name_.empty()) return;
  const SignalsHeld held;
  unlinkat(directory_.get(), hidden_name_.c_str(), 0);
  forget_hidden_name();
}

void PendingFile::publish(bool replace, bool durable) {
  if ((durable && fsync(file_.get()) != 0) || !flush_writes(file_.get())) {
    fail(path_, with_errno("cannot write"));
  }
  // Only a rename replaces a file in one step.
  if (replace && hidden_name_.empty()) take_hidden_name();
  if (!(hidden_name_.empty() ? link_as(name_) : move_into_place(replace))) {
    if (errno == EEXIST) refuse_existing(path_);
    fail(path_, with_errno("cannot create"));
  }
  if (durable) sync_directory();
}

std::string PendingFile::path_of_descriptor() const {
  return fmt::format("/proc/self/fd/{}", file_.get());
}

bool PendingFile::link_as(const std::string& name) const {
  return linkat(AT_FDCWD, path_of_descriptor().c_str(), directory_.get(), name.c_str(),
                AT_SYMLINK_FOLLOW) == 0;
}

void PendingFile::take_hidden_name() {
  const SignalsHeld held;
  const auto create = [this](const std::string& name) {
    const int flags = O_WRONLY | O_CREAT | O_EXCL;
    file_ = Descriptor(openat(directory_.get(), name.c_str(), flags, kPrivateMode));
    return static_cast<bool>(file_);
  };
  for (unsigned attempt = 0; hidden_name_.empty(); ++attempt) {
    const std::string name = fmt::format(".pmzip-{}-{}.part", getpid(), attempt);
    if (file_ ? link_as(name) : create(name)) {
      hidden_name_ = name;
    } else if (errno != EEXIST) {
      fail(path_, with_errno("cannot create"));
    }
  }
  remove_on_signal(directory_.get(), hidden_name_.c_str());
}

void PendingFile::forget_hidden_name() {
  remove_on_signal(-1, nullptr);
  hidden_name_.clear();
}

bool PendingFile::move_into_place(bool replace) {
  const SignalsHeld held;
  const int directory = directory_.get();
  const auto move = [&](unsigned flags) {
    return renameat2(directory, hidden_name_.c_str(), directory, name_.c_str(), flags) == 0;
  };
  if (!move(replace ? 0 : RENAME_NOREPLACE)) {
    if (errno != EINVAL) return false;
    // The file system cannot refuse to replace (NFS), so look first.
    FileStatus existing{};
    if (fstatat(directory, name_.c_str(), &existing, AT_SYMLINK_NOFOLLOW) == 0) {
      refuse_existing(path_);
    }
    if (!move(0)) return false;
  }
  forget_hidden_name();
  return true;
}

void PendingFile::sync_directory() const {
  const Descriptor readable(openat(directory_.get(), ".", O_RDONLY | O_DIRECTORY));
  if (readable && fsync(readable.get()) == 0) return;
  // A directory may be unreadable, or on a file system that cannot sync one alone.
  if ((!readable || errno == EINVAL) && syncfs(file_.get()) == 0) return;
  fail(path_, with_errno("cannot sync its directory"));
}

}  // namespace pmzip::cli
