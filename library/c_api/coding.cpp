// The C calls that compress and decompress.

#include <algorithm>

#include "common/limits.hpp"
#include "common/settings/ppmii.hpp"
#include "library/c_api/options.hpp"
#include "library/decoded_block.hpp"
#include "library/stream_state.hpp"

struct pmzip_stream {
  pmzip::Stream stream;
  pmzip::c_api::Message error{};
};

namespace {

using pmzip::ByteView;
using pmzip::Error;
using pmzip::ErrorCode;
using pmzip::Sink;
using pmzip::c_api::guard;
using pmzip::c_api::input_of;
using pmzip::c_api::output_of;
using pmzip::c_api::required;

// Lets `produce` fill the caller's buffer through a sink, and then sets `*size`. It is also given
// the options, which are not NULL.
template <class Produce>
pmzip_status fill(const pmzip_options* options, void* data, std::size_t* size, Produce produce) {
  return guard([&] {
    std::span<std::uint8_t> room = output_of(data, required(size));
    produce(pmzip_options::or_defaults(options), [&room](ByteView piece) {
      if (piece.size() > room.size()) throw Error(ErrorCode::output_too_small);
      std::ranges::copy(piece, room.begin());
      room = room.subspan(piece.size());
    });
    *size -= room.size();
  });
}

template <class Make>
pmzip_status create(const pmzip_options* options, pmzip_stream** stream, Make make) {
  return guard([&] {
    required(stream) = nullptr;
    *stream = new pmzip_stream{make(pmzip_options::or_defaults(options))};
  });
}

}  // namespace

size_t pmzip_compress_bound(const pmzip_options* options, size_t text_size) {
  std::uint64_t bound = 0;
  guard([&] {
    bound = pmzip::compress_bound(text_size, pmzip_options::or_defaults(options).block_size);
  });
  return bound <= SIZE_MAX ? bound : 0;
}

pmzip_status pmzip_compress(const pmzip_options* options, const void* text, size_t text_size,
                            void* frame, size_t* size) {
  return fill(options, frame, size, [&](const pmzip_options& chosen, const Sink& sink) {
    pmzip::library::make_compressor(chosen.for_compression(), chosen.control(), chosen.dictionary)
        ->pump(input_of(text, text_size), sink);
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
  bool room_is_the_limit = false;
  const pmzip_status status =
      fill(options, text, size, [&](const pmzip_options& chosen, const Sink& sink) {
        // A block that cannot fit is not decoded.
        pmzip::DecompressOptions bounded = chosen.for_decompression();
        room_is_the_limit = *size < bounded.max_size;
        if (room_is_the_limit) bounded.max_size = *size;
        pmzip::library::make_decompressor(bounded, chosen.control(), chosen.dictionary)
            ->pump(input_of(frames, frames_size), sink);
      });
  return status == PMZIP_ERROR_TOO_LARGE && room_is_the_limit ? PMZIP_ERROR_OUTPUT_TOO_SMALL
                                                              : status;
}

pmzip_status pmzip_encode_raw(const pmzip_options* options, const void* text, size_t text_size,
                              void* stream, size_t* size) {
  return fill(options, stream, size, [&](const pmzip_options& chosen, const Sink& sink) {
    chosen.require_no_dictionary();
    const ByteView input = input_of(text, text_size);
    pmzip::require_raw_size(text_size);
    const pmzip::FrameHeader work{chosen.raw_codec(), text_size};
    if (chosen.memory_limit != pmzip::kNoLimit) {
      pmzip::require_memory(pmzip::compression_memory(work), chosen.memory_limit);
    }
    sink(pmzip::with_control::encode_raw(work.codec, input, chosen.control()));
  });
}

pmzip_status pmzip_decode_raw(const pmzip_options* options, const void* stream, size_t stream_size,
                              void* text, size_t text_size) {
  return fill(options, text, &text_size, [&](const pmzip_options& chosen, const Sink& sink) {
    chosen.require_no_dictionary();
    const ByteView input = input_of(stream, stream_size);
    pmzip::require_raw_size(text_size);
    pmzip::library::require_text_size(text_size, chosen.max_size);
    const pmzip::FrameHeader work{chosen.raw_codec(), text_size};
    if (chosen.memory_limit != pmzip::kNoLimit) {
      pmzip::require_memory(pmzip::decompression_memory(work), chosen.memory_limit);
    }
    sink(pmzip::with_control::decode_raw(work.codec, input, text_size, chosen.control()));
  });
}

pmzip_status pmzip_encode_zip98(const pmzip_options* options, const void* text, size_t text_size,
                                void* stream, size_t* size) {
  return fill(options, stream, size, [&](const pmzip_options& chosen, const Sink& sink) {
    chosen.require_no_dictionary();
    const pmzip::Codec codec = chosen.zip98_codec();
    pmzip::settings::require_zip98(codec);
    // zip98 takes its whole model, however short the text.
    pmzip::require_memory(
        pmzip::optimized::model_memory(codec, pmzip::kMaxRawSize) + pmzip::library::kFixedMemory,
        chosen.memory_limit);
    pmzip::with_control::encode_zip98(codec, pmzip::source_of(input_of(text, text_size)), sink,
                                      chosen.control());
  });
}

pmzip_status pmzip_decode_zip98(const pmzip_options* options, const void* stream,
                                size_t stream_size, void* text, size_t* size) {
  return fill(options, text, size, [&](const pmzip_options& chosen, const Sink& sink) {
    chosen.require_no_dictionary();
    std::uint64_t total = 0;
    const auto bounded = [&](ByteView piece) {
      pmzip::library::require_text_size(total += piece.size(), chosen.max_size);
      sink(piece);
    };
    pmzip::with_control::decode_zip98(pmzip::source_of(input_of(stream, stream_size)), bounded,
                                      chosen.memory_limit, chosen.control());
  });
}

pmzip_status pmzip_compressor_new(const pmzip_options* options, pmzip_stream** stream) {
  return create(options, stream, [](const pmzip_options& chosen) -> pmzip::Stream {
    if (chosen.dictionary) {
      return pmzip::with_dictionary::Compressor(*chosen.dictionary, chosen.for_compression(),
                                                chosen.control());
    }
    return pmzip::with_control::Compressor(chosen.for_compression(), chosen.control());
  });
}

pmzip_status pmzip_decompressor_new(const pmzip_options* options, pmzip_stream** stream) {
  return create(options, stream, [](const pmzip_options& chosen) -> pmzip::Stream {
    if (chosen.dictionary) {
      return pmzip::with_dictionary::Decompressor(*chosen.dictionary, chosen.for_decompression(),
                                                  chosen.control());
    }
    return pmzip::with_control::Decompressor(chosen.for_decompression(), chosen.control());
  });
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
