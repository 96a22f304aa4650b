#pragma once

#include <sys/stat.h>
#include <sys/types.h>

#include <span>
#include <utility>

#include "pmzip/bytes.hpp"

namespace pmzip::cli {

using FileStatus = struct stat;

inline bool same_file(const FileStatus& one, const FileStatus& other) {
  return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

/// Owns a file descriptor, or none if it is given a negative one.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_;
};

// These two try again after a signal, wait on a non-blocking descriptor, and set errno on failure.

/// Returns 0 at the end, and -1 on failure.
ssize_t read_some(int descriptor, std::span<std::uint8_t> space);
bool write_all(int descriptor, ByteView data);

/// Like `write_all` at the end of a regular file, but seeks over each page that is all zeros.
bool write_with_holes(int descriptor, ByteView data);

/// Whether all writes have succeeded: some file systems tell only when a descriptor is closed.
bool flush_writes(int descriptor);

/// Lets a pipe hold more, so that its two ends take turns less often. Leaves other files alone.
void widen_pipe(int descriptor);

/// Fills any of descriptors 0 to 2 that is closed, so that no message can land in a file.
void occupy_standard_descriptors();

}  // namespace pmzip::cli
