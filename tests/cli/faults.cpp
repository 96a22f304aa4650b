// Preloaded into the program, this stands in for machines and file systems that a test cannot have.
//   FAULT_no_tmpfile, FAULT_no_noreplace   the file system lacks that feature, as NFS does
//   FAULT_sync_file, FAULT_sync_directory  syncing fails with an I/O error
//   FAULT_owner, FAULT_mode, FAULT_remove  the user may not do that
//   FAULT_root                             a directory that stands for / in control groups' paths
//   FAULT_log                              a file that records each sync, naming and removal

#include <dlfcn.h>
#include <linux/fcntl.h>
#include <linux/fs.h>
#include <linux/stat.h>
#include <sys/types.h>

#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>

namespace {

const char* fault(const std::string& name) { return std::getenv(("FAULT_" + name).c_str()); }

int refuse(int error) {
  errno = error;
  return -1;
}

template <class... Arguments>
int call_real(const char* function, Arguments... arguments) {
  return reinterpret_cast<int (*)(Arguments...)>(dlsym(RTLD_NEXT, function))(arguments...);
}

void record(const std::string& event) {
  const char* path = fault("log");
  if (path == nullptr) return;
  std::FILE* log = std::fopen(path, "a");
  std::fputs((event + "\n").c_str(), log);
  std::fclose(log);
}

}  // namespace

extern "C" {

int openat64(int directory, const char* path, int flags, ...) {
  const bool unnamed = (flags & O_TMPFILE) == O_TMPFILE;
  if (unnamed && fault("no_tmpfile") != nullptr) return refuse(EOPNOTSUPP);
  std::va_list rest;
  va_start(rest, flags);
  const mode_t mode = unnamed || (flags & O_CREAT) != 0 ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  using Open = int (*)(int, const char*, int, ...);
  return reinterpret_cast<Open>(dlsym(RTLD_NEXT, "openat64"))(directory, path, flags, mode);
}

// The program creates no file with this one.
int open64(const char* path, int flags, ...) {
  std::string actual = path;
  if (fault("root") != nullptr && (actual == "/proc/self/cgroup" || actual.starts_with("/sys/"))) {
    actual.insert(0, fault("root"));
  }
  return openat64(AT_FDCWD, actual.c_str(), flags, 0);
}

int fsync(int descriptor) {
  const bool is_directory =
      std::filesystem::is_directory("/proc/self/fd/" + std::to_string(descriptor));
  const std::string event = is_directory ? "sync_directory" : "sync_file";
  record(event);
  return fault(event) != nullptr ? refuse(EIO) : call_real("fsync", descriptor);
}

int linkat(int from_directory, const char* from, int to_directory, const char* to, int flags) {
  record(std::string("name ") + to);
  return call_real("linkat", from_directory, from, to_directory, to, flags);
}

int renameat2(int from_directory, const char* from, int to_directory, const char* to,
              unsigned flags) noexcept {
  if (flags == RENAME_NOREPLACE && fault("no_noreplace") != nullptr) return refuse(EINVAL);
  record(std::string("name ") + to);
  return call_real("renameat2", from_directory, from, to_directory, to, flags);
}

int unlink(const char* path) {
  record(std::string("remove ") + path);
  return fault("remove") != nullptr ? refuse(EACCES) : call_real("unlink", path);
}

int fchown(int descriptor, uid_t owner, gid_t group) {
  return fault("owner") != nullptr ? refuse(EPERM) : call_real("fchown", descriptor, owner, group);
}

int fchmod(int descriptor, mode_t mode) {
  return fault("mode") != nullptr ? refuse(EPERM) : call_real("fchmod", descriptor, mode);
}

}  // extern "C"
