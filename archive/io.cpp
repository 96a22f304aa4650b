#include "archive/io.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <memory>
#include <string>
#include <system_error>

namespace pmzip::archive {
namespace {

constexpr std::uint64_t kSpoolInMemory = 4 * kMiB;
constexpr std::size_t kSpoolPiece = 256 * kKiB;

// Bytes that can be appended, overwritten and read back: in memory at first, and then in a file.
class Spool {
 public:
  Spool() = default;
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  std::uint64_t size() const { return size_; }

  void write_at(std::uint64_t offset, ByteView bytes) {
    size_ = std::max<std::uint64_t>(size_, offset + bytes.size());
    if (descriptor_ < 0 && size_ > kSpoolInMemory) move_to_file();
    if (descriptor_ >= 0) return transfer(pwrite, "write to", offset, bytes);
    memory_.resize(size_);
    std::ranges::copy(bytes, memory_.data() + offset);
  }

  void read_at(std::uint64_t offset, std::span<std::uint8_t> space) const {
    if (descriptor_ >= 0) return transfer(pread, "read", offset, space);
    std::copy_n(memory_.data() + offset, space.size(), space.begin());
  }

 private:
  void move_to_file() {
    const char* chosen = std::getenv("TMPDIR");
    folder_ = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    std::string path = folder_ + "/pmzip-XXXXXX";
    descriptor_ = mkstemp(path.data());
    if (descriptor_ < 0) fail("make", errno);
    unlink(path.c_str());  // Without a name, it goes away however the program ends.
    transfer(pwrite, "write to", 0, ByteView(memory_));
    memory_ = Bytes();
  }

  template <class Call, class Byte>
  void transfer(Call call, const char* verb, std::uint64_t offset, std::span<Byte> bytes) const {
    while (!bytes.empty()) {
      const ssize_t count =
          call(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
      if (count < 0 && errno == EINTR) continue;
      if (count <= 0) fail(verb, count < 0 ? errno : EIO);
      bytes = bytes.subspan(count);
      offset += count;
    }
  }

  [[noreturn]] void fail(const char* verb, int cause) const {
    throw std::system_error(cause, std::generic_category(),
                            "an archive in a pipe needs a temporary file, and pmzip cannot " +
                                std::string(verb) + " one in " + folder_);
  }

  Bytes memory_;
  std::string folder_;
  int descriptor_ = -1;
  std::uint64_t size_ = 0;
};

File file_of_spool(const std::shared_ptr<Spool>& store) {
  return {store->size(), [store](std::uint64_t offset, std::span<std::uint8_t> space) {
            store->read_at(offset, space);
          }};
}

}  // namespace

File file_of(ByteView bytes) {
  return {bytes.size(), [bytes](std::uint64_t offset, std::span<std::uint8_t> space) {
            std::ranges::copy(bytes.subspan(offset, space.size()), space.begin());
          }};
}

void copy_all(const Source& source, const Sink& sink) {
  Bytes piece(kSpoolPiece);
  while (const std::size_t count = source(piece)) sink({piece.data(), count});
}

File spool(const Source& source) {
  const auto store = std::make_shared<Spool>();
  copy_all(source, [&](ByteView piece) { store->write_at(store->size(), piece); });
  return file_of_spool(store);
}

Source part_of(const File& file, std::uint64_t offset, std::uint64_t count) {
  return [&file, offset, count](std::span<std::uint8_t> space) mutable {
    space = space.first(std::min<std::uint64_t>(space.size(), count));
    if (!space.empty()) file.read_at(offset, space);
    offset += space.size();
    count -= space.size();
    return space.size();
  };
}

void with_rewriting(const Target& target, const std::function<void(const Target&)>& write) {
  if (target.rewrite) return write(target);
  const auto store = std::make_shared<Spool>();
  write({[&](ByteView bytes) { store->write_at(store->size(), bytes); },
         [&](std::uint64_t offset, ByteView bytes) { store->write_at(offset, bytes); }});
  const File whole = file_of_spool(store);
  copy_all(part_of(whole, 0, whole.size), target.append);
}

}  // namespace pmzip::archive
