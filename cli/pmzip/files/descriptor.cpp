#include "cli/pmzip/files/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>

#include "cli/pmzip/messages/report.hpp"

namespace pmzip::cli {
namespace {

bool wait_to_retry(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted{descriptor, event, 0};
  return poll(&wanted, 1, -1) >= 0 || errno == EINTR;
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
    // Opened the wrong way round, so that using it still fails.
    const int mode = descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY;
    if (open("/dev/null", mode) != descriptor) fail("/dev/null", with_errno("cannot open"));
  }
}

}  // namespace pmzip::cli
