#include "cli/pmzip/files/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "cli/pmzip/messages/report.hpp"

namespace pmzip::cli {
namespace {

bool wait_to_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted{descriptor, event, 0};
  return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

constexpr std::size_t kHolePage = 4 * kKiB;

bool is_zeros(ByteView page) {
  static constexpr std::array<std::uint8_t, kHolePage> kZeros{};
  return std::memcmp(page.data(), kZeros.data(), page.size()) == 0;
}

/// The size of the pages at the start of `data` that are zeros, or that are not. `data` is due at
/// `offset` in the file, so its first and last page may be partial.
std::size_t run_of_pages(ByteView data, std::uint64_t offset, bool zeros) {
  std::size_t size = 0;
  while (size < data.size()) {
    const std::size_t to_boundary = kHolePage - (offset + size) % kHolePage;
    const ByteView page = data.subspan(size, std::min(to_boundary, data.size() - size));
    if (is_zeros(page) != zeros) break;
    size += page.size();
  }
  return size;
}

}  // namespace

Descriptor::~Descriptor() {
  const int earlier_error = errno;
  if (number_ >= 0) close(number_);
  errno = earlier_error;
}

ssize_t read_some(int descriptor, std::span<std::uint8_t> space) {
  while (true) {
    const ssize_t count = read(descriptor, space.data(), space.size());
    if (count >= 0 || !wait_to_retry(descriptor, POLLIN)) return count;
  }
}

bool write_all(int descriptor, ByteView data) {
  while (!data.empty()) {
    const ssize_t count = write(descriptor, data.data(), data.size());
    if (count >= 0) {
      data = data.subspan(count);
    } else if (!wait_to_retry(descriptor, POLLOUT)) {
      return false;
    }
  }
  return true;
}

bool write_with_holes(int descriptor, ByteView data) {
  off_t offset = lseek(descriptor, 0, SEEK_CUR);
  while (offset >= 0) {
    const std::size_t filled = run_of_pages(data, offset, /*zeros=*/false);
    if (!write_all(descriptor, data.first(filled))) return false;
    data = data.subspan(filled);
    if (data.empty()) return true;

    const std::size_t hole = run_of_pages(data, offset + filled, /*zeros=*/true);
    offset += static_cast<off_t>(filled + hole);
    // A hole at the end needs ftruncate, as a seek does not lengthen a file. Failing that, write
    // it.
    if (hole == data.size() && ftruncate(descriptor, offset) != 0)
      return write_all(descriptor, data);
    offset = lseek(descriptor, offset, SEEK_SET);
    data = data.subspan(hole);
  }
  return false;
}

bool flush_writes(int descriptor) {
  const int copy = dup(descriptor);
  return copy >= 0 && close(copy) == 0;
}

void widen_pipe(int descriptor) {
  constexpr int kPipeSize = kMiB;
  const int size = fcntl(descriptor, F_GETPIPE_SZ);
  if (size > 0 && size < kPipeSize) fcntl(descriptor, F_SETPIPE_SZ, kPipeSize);
}

void occupy_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) >= 0) continue;
    // Input is opened for writing and output for reading, so that any use still fails.
    const int mode = descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY;
    if (open("/dev/null", mode) != descriptor) fail("/dev/null", with_errno("cannot open"));
  }
}

}  // namespace pmzip::cli
