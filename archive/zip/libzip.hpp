#pragma once

// Between libzip's callbacks and error codes on one side, and exceptions on the other.

#include <zip.h>

#include <cstdint>
#include <exception>
#include <functional>

namespace pmzip::archive::zip {

// Answers one command of libzip to a source. It is spared those about errors and freeing.
using Handler = std::function<zip_int64_t(zip_source_cmd_t, void* data, zip_uint64_t length)>;

// An open archive, and the sources that serve it.
class Library {
 public:
  Library();
  Library(const Library&) = delete;
  Library& operator=(const Library&) = delete;
  ~Library();

  // `commands` is the bitmap of those that the handler supports.
  void open(zip_int64_t commands, Handler handler, int flags);
  // Adds an entry whose data comes from the handler.
  void add(const char* name, zip_int64_t commands, Handler handler);
  // Writes the archive.
  void close();

  zip_t* archive() const { return archive_; }

  // Where a seek from `position` leads in a file of `size` bytes. Throws if that is outside it.
  static std::uint64_t seek(std::uint64_t position, std::uint64_t size, void* data,
                            zip_uint64_t length);

  // After a call has failed: throws what a handler threw, or else an `Error` for libzip's own.
  [[noreturn]] void fail(zip_error_t* error) const;
  void require(bool succeeded) const {
    if (!succeeded) fail(zip_get_error(archive_));
  }

 private:
  struct Served {
    Library* library = nullptr;
    zip_int64_t commands = 0;
    Handler handler;
  };

  static zip_int64_t serve(void* served, void* data, zip_uint64_t length, zip_source_cmd_t command);
  static zip_source_t* make_source(Served& served);

  zip_t* archive_ = nullptr;
  zip_error_t error_{};
  Served file_;
  Served entry_;
  mutable std::exception_ptr thrown_;
};

}  // namespace pmzip::archive::zip
