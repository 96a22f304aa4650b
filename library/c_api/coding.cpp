#include <algorithm>
#include <array>
#include <cstdio>

#include "common/limits.hpp"
#include "pmzip/pmzip.h"
#include "pmzip/pmzip.hpp"

namespace {

using pmzip::ByteView;
using pmzip::Error;
using pmzip::ErrorCode;

// Fixed, so that reporting a lack of memory needs none.
using Message = std::array<char, 512>;

template <class Call>
pmzip_status guard(Call call, Message* message = nullptr) noexcept {
  const auto report = [message](pmzip_status status, const char* text) {
    if (message != nullptr) std::snprintf(message->data(), message->size(), "%s", text);
    return status;
  };
  try {
    call();
    return report(PMZIP_OK, "");
  } catch (const Error& error) {
    return report(static_cast<pmzip_status>(error.code()), error.what());
  } catch (const std::exception&) {
    // All else that the library can throw is a failure to get memory.
    return report(PMZIP_ERROR_OUT_OF_MEMORY, pmzip_status_message(PMZIP_ERROR_OUT_OF_MEMORY));
  }
}

template <class T>
T& required(T* pointer) {
  if (pointer == nullptr) throw Error(ErrorCode::bad_argument, "a pointer is NULL");
  return *pointer;
}

ByteView input_of(const void* data, std::size_t size) {
  if (size == 0) return {};
  return {&required(static_cast<const std::uint8_t*>(data)), size};
}

std::span<std::uint8_t> output_of(void* data, std::size_t size) {
  if (size == 0) return {};
  return {&required(static_cast<std::uint8_t*>(data)), size};
}

// Lets `produce` fill the caller's buffer through a sink, and then sets `*size`.
template <class Produce>
pmzip_status fill(void* data, std::size_t* size, Produce produce) {
  return guard([&] {
    std::span<std::uint8_t> room = output_of(data, required(size));
    produce([&room](ByteView piece) {
      if (piece.size() > room.size()) throw Error(ErrorCode::output_too_small);
      std::ranges::copy(piece, room.begin());
      room = room.subspan(piece.size());
    });
    *size -= room.size();
  });
}

}  // namespace

struct pmzip_options {
  pmzip::CompressOptions values;
  Message error{};
};

struct pmzip_stream {
  pmzip::Stream stream;
  Message error{};
};

namespace {

pmzip::CompressOptions compress_options(const pmzip_options* options) {
  return options != nullptr ? options->values : pmzip::CompressOptions{};
}

pmzip::DecompressOptions decompress_options(const pmzip_options* options) {
  if (options == nullptr) return {};
  return {.threads = options->values.threads, .memory_limit = options->values.memory_limit};
}

template <class Change>
pmzip_status set(pmzip_options* options, Change change) {
  if (options == nullptr) return PMZIP_ERROR_BAD_ARGUMENT;
  return guard([&] { change(options->values); }, &options->error);
}

template <class Make>
pmzip_status create(pmzip_stream** stream, Make make) {
  return guard([&] {
    required(stream) = nullptr;
    *stream = new pmzip_stream{make()};
  });
}

}  // namespace

const char* pmzip_version() { return pmzip::version().data(); }

const char* pmzip_status_name(pmzip_status status) {
  return status == PMZIP_OK ? "ok" : pmzip::error_name(static_cast<ErrorCode>(status)).data();
}

const char* pmzip_status_message(pmzip_status status) {
  return status == PMZIP_OK ? "no error"
                            : pmzip::error_message(static_cast<ErrorCode>(status)).data();
}

pmzip_options* pmzip_options_new() {
  pmzip_options* options = nullptr;
  guard([&] { options = new pmzip_options; });
  return options;
}

void pmzip_options_free(pmzip_options* options) { delete options; }

pmzip_status pmzip_options_set_level(pmzip_options* options, int level) {
  return set(options, [&](auto& values) { values.codec = pmzip::level_codec(level); });
}

pmzip_status pmzip_options_set_codec(pmzip_options* options, const char* codec) {
  return set(options, [&](auto& values) { values.codec = pmzip::Codec::parse(&required(codec)); });
}

pmzip_status pmzip_options_set_block_size(pmzip_options* options, uint64_t bytes) {
  return set(options, [&](auto& values) {
    pmzip::require_block_size(bytes);
    values.block_size = bytes;
  });
}

pmzip_status pmzip_options_set_threads(pmzip_options* options, unsigned threads) {
  return set(options, [&](auto& values) { values.threads = threads; });
}

pmzip_status pmzip_options_set_memory_limit(pmzip_options* options, uint64_t bytes) {
  return set(options, [&](auto& values) { values.memory_limit = bytes; });
}

const char* pmzip_options_error(const pmzip_options* options) {
  return options != nullptr ? options->error.data() : "";
}

size_t pmzip_compress_bound(const pmzip_options* options, size_t text_size) {
  std::uint64_t bound = 0;
  guard([&] { bound = pmzip::compress_bound(text_size, compress_options(options).block_size); });
  return bound <= SIZE_MAX ? bound : 0;
}

pmzip_status pmzip_compress(const pmzip_options* options, const void* text, size_t text_size,
                            void* frame, size_t* size) {
  return fill(frame, size, [&](const pmzip::Sink& sink) {
    pmzip::compress(pmzip::source_of(input_of(text, text_size)), sink, compress_options(options));
  });
}

pmzip_status pmzip_decompressed_size(const void* frames, size_t frames_size, uint64_t* text_size) {
  return guard([&] {
    std::uint64_t total = 0;
    for (const pmzip::FrameInfo& frame : pmzip::list_frames(input_of(frames, frames_size))) {
      total += frame.text_size;
    }
    required(text_size) = total;
  });
}

pmzip_status pmzip_decompress(const pmzip_options* options, const void* frames, size_t frames_size,
                              void* text, size_t* size) {
  const pmzip_status status = fill(text, size, [&](const pmzip::Sink& sink) {
    pmzip::DecompressOptions bounded = decompress_options(options);
    bounded.max_size = *size;
    pmzip::decompress(pmzip::source_of(input_of(frames, frames_size)), sink, bounded);
  });
  return status == PMZIP_ERROR_TOO_LARGE ? PMZIP_ERROR_OUTPUT_TOO_SMALL : status;
}

pmzip_status pmzip_encode_raw(const pmzip_options* options, const void* text, size_t text_size,
                              void* stream, size_t* size) {
  return fill(stream, size, [&](const pmzip::Sink& sink) {
    sink(pmzip::encode_raw(compress_options(options).codec, input_of(text, text_size)));
  });
}

pmzip_status pmzip_decode_raw(const pmzip_options* options, const void* stream, size_t stream_size,
                              void* text, size_t text_size) {
  return fill(text, &text_size, [&](const pmzip::Sink& sink) {
    sink(pmzip::decode_raw(compress_options(options).codec, input_of(stream, stream_size),
                           text_size));
  });
}

pmzip_status pmzip_compressor_new(const pmzip_options* options, pmzip_stream** stream) {
  return create(stream, [&] { return pmzip::Compressor(compress_options(options)); });
}

pmzip_status pmzip_decompressor_new(const pmzip_options* options, pmzip_stream** stream) {
  return create(stream, [&] { return pmzip::Decompressor(decompress_options(options)); });
}

void pmzip_stream_free(pmzip_stream* stream) { delete stream; }

pmzip_status pmzip_stream_process(pmzip_stream* stream, pmzip_buffers* buffers, int action,
                                  int* done) {
  if (stream == nullptr) return PMZIP_ERROR_BAD_ARGUMENT;
  const auto process = [&] {
    pmzip_buffers& io = required(buffers);
    required(done) = 0;
    if (action < PMZIP_RUN || action > PMZIP_FINISH) {
      throw Error(ErrorCode::bad_argument, "the action is not run, flush or finish");
    }
    const pmzip::Transfer transfer = stream->stream.process(input_of(io.input, io.input_size),
                                                            output_of(io.output, io.output_size),
                                                            static_cast<pmzip::Action>(action));
    io = {io.input + transfer.consumed, io.input_size - transfer.consumed,
          io.output + transfer.produced, io.output_size - transfer.produced};
    *done = transfer.done ? 1 : 0;
  };
  return guard(process, &stream->error);
}

const char* pmzip_stream_error(const pmzip_stream* stream) {
  return stream != nullptr ? stream->error.data() : "";
}
