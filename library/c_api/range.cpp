// The C calls that read a range.

#include "pmzip/range.h"

#include <algorithm>
#include <utility>

#include "library/c_api/options.hpp"
#include "pmzip/range.hpp"

struct pmzip_reader {
  pmzip::RangeReader reader;
  pmzip::c_api::Message error{};
};

namespace pmzip::c_api {
namespace {

RangeReader reader_of(const pmzip_options* options, SourceAt frames) {
  const pmzip_options& chosen = pmzip_options::or_defaults(options);
  if (chosen.dictionary) {
    return {std::move(frames), chosen.for_decompression(), chosen.control(), *chosen.dictionary};
  }
  return RangeReader(std::move(frames), chosen.for_decompression(), chosen.control());
}

// Sets `*size` to 0 before anything can fail, so that it always counts the good bytes.
std::span<std::uint8_t> take_room(void* text, std::size_t* size) {
  return output_of(text, std::exchange(required(size), 0));
}

Sink counting_sink(std::span<std::uint8_t> room, std::size_t& given) {
  return [room, &given](ByteView piece) {
    std::ranges::copy(piece, room.subspan(given).begin());
    given += piece.size();
  };
}

}  // namespace
}  // namespace pmzip::c_api

pmzip_status pmzip_decompress_range(const pmzip_options* options, const void* frames,
                                    size_t frames_size, uint64_t offset, void* text, size_t* size) {
  using namespace pmzip::c_api;
  return guard([&] {
    const auto room = take_room(text, size);
    reader_of(options, pmzip::source_at(input_of(frames, frames_size)))
        .read(offset, room.size(), counting_sink(room, *size));
  });
}

pmzip_status pmzip_reader_new(const pmzip_options* options, pmzip_read_function function,
                              void* context, pmzip_reader** reader) {
  using namespace pmzip::c_api;
  const auto source = [function, context](std::uint64_t offset, std::span<std::uint8_t> space) {
    std::size_t count = space.size();
    if (function(context, offset, space.data(), &count) != 0) {
      throw pmzip::Error(pmzip::ErrorCode::cancelled, "the read function failed");
    }
    return count;
  };
  return guard([&] {
    required(reader) = nullptr;
    required(function);
    *reader = new pmzip_reader{reader_of(options, source)};
  });
}

void pmzip_reader_free(pmzip_reader* reader) { delete reader; }

pmzip_status pmzip_reader_read(pmzip_reader* reader, uint64_t offset, void* text, size_t* size) {
  using namespace pmzip::c_api;
  const auto read = [&] {
    const auto room = take_room(text, size);
    required(reader).reader.read(offset, room.size(), counting_sink(room, *size));
  };
  return guard(read, reader != nullptr ? &reader->error : nullptr);
}

pmzip_status pmzip_reader_size(pmzip_reader* reader, uint64_t* text_size) {
  using namespace pmzip::c_api;
  return guard([&] { required(text_size) = required(reader).reader.size(); },
               reader != nullptr ? &reader->error : nullptr);
}

const char* pmzip_reader_error(const pmzip_reader* reader) {
  return reader != nullptr ? reader->error.data() : "";
}
