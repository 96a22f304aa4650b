#include "archive/zip/libzip.hpp"

#include <new>
#include <string>
#include <utility>

#include "pmzip/error.hpp"

namespace pmzip::archive::zip {
namespace {

// Not a failure of ours: libzip probes with such seeks, and decides itself what they mean.
struct SeekOutside {};

}  // namespace

Library::Library() { zip_error_init(&error_); }

Library::~Library() {
  if (archive_ != nullptr) zip_discard(archive_);
  zip_error_fini(&error_);
}

void Library::open(zip_int64_t commands, Handler handler, int flags) {
  file_ = {this, commands, std::move(handler)};
  zip_source_t* source = make_source(file_);
  archive_ = zip_open_from_source(source, flags, &error_);
  if (archive_ != nullptr) return;
  zip_source_free(source);
  fail(&error_);
}

void Library::add(const char* name, zip_int64_t commands, Handler handler) {
  entry_ = {this, commands, std::move(handler)};
  zip_source_t* source = make_source(entry_);
  if (zip_file_add(archive_, name, source, ZIP_FL_ENC_GUESS) >= 0) return;
  zip_source_free(source);
  require(false);
}

void Library::close() {
  require(zip_close(archive_) == 0);
  archive_ = nullptr;
  if (thrown_) std::rethrow_exception(thrown_);
}

std::uint64_t Library::seek(std::uint64_t position, std::uint64_t size, void* data,
                            zip_uint64_t length) {
  zip_error_t ignored;
  zip_error_init(&ignored);
  const zip_int64_t target = zip_source_seek_compute_offset(position, size, data, length, &ignored);
  if (target < 0) throw SeekOutside{};
  return target;
}

void Library::fail(zip_error_t* error) const {
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  switch (zip_error_code_zip(error)) {
    case ZIP_ER_MEMORY:
      throw std::bad_alloc();
    case ZIP_ER_NOZIP:
      throw Error(ErrorCode::not_archive, "the data is not a ZIP archive");
    case ZIP_ER_MULTIDISK:
      throw Error(ErrorCode::unsupported_feature,
                  "the ZIP archive has several volumes, which is not supported");
    case ZIP_ER_EOF:
      throw Error(ErrorCode::truncated);
    default:
      throw Error(ErrorCode::bad_archive,
                  std::string("the ZIP archive is corrupt: ") + zip_error_strerror(error));
  }
}

// No exception may pass through libzip, so one is kept here until libzip has returned.
zip_int64_t Library::serve(void* served, void* data, zip_uint64_t length,
                           zip_source_cmd_t command) {
  const auto& [library, commands, handler] = *static_cast<Served*>(served);
  if (command == ZIP_SOURCE_SUPPORTS) return commands;
  if (command == ZIP_SOURCE_FREE) return 0;
  if (command == ZIP_SOURCE_ERROR) {
    zip_error_t error;
    zip_error_init(&error);
    zip_error_set(&error, ZIP_ER_INCONS, 0);
    return zip_error_to_data(&error, data, length);
  }
  try {
    return handler(command, data, length);
  } catch (const SeekOutside&) {
    return -1;
  } catch (...) {
    if (!library->thrown_) library->thrown_ = std::current_exception();
    return -1;
  }
}

zip_source_t* Library::make_source(Served& served) {
  zip_source_t* source = zip_source_function_create(serve, &served, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  return source;
}

}  // namespace pmzip::archive::zip
