#include <algorithm>
#include <memory>

#include "conformance/differential.hpp"
#include "fuzz/targets/targets.hpp"
#include "pmzip/pmzip.h"

namespace pmzip::fuzz {
namespace {

using namespace conformance;

// Output buffers are exactly as large as stated, so that ASan sees any overrun.
template <class Call>
Verdict with_room(std::size_t size, Call call) {
  Bytes output(size);
  const pmzip_status status = call(output.data(), &size);
  if (status != PMZIP_OK) return {{}, static_cast<ErrorCode>(status)};
  output.resize(size);
  return {output};
}

pmzip_status stream_decompress(const pmzip_options* options, ByteView frames, std::uint8_t* text,
                               std::size_t* size) {
  pmzip_stream* stream = nullptr;
  require(pmzip_decompressor_new(options, &stream) == PMZIP_OK, "no decompressor");
  pmzip_buffers buffers{frames.data(), frames.size(), text, *size};
  pmzip_status status = PMZIP_OK;
  for (int done = 0; status == PMZIP_OK && done == 0;) {
    status = pmzip_stream_process(stream, &buffers, PMZIP_FINISH, &done);
  }
  const bool explained = *pmzip_stream_error(stream) != '\0';
  pmzip_stream_free(stream);
  require(explained == (status != PMZIP_OK), "the message does not match the status");
  *size -= buffers.output_size;
  return status;
}

}  // namespace

void fuzz_c_api(Input input) {
  const Codec codec = input.any_codec();
  const std::uint64_t block_size = 32 + input.number(1);
  const std::size_t room = input.number(2) % 2048;
  const Damage damage(input);
  const ByteView text = input.rest();

  const std::unique_ptr<pmzip_options, void (*)(pmzip_options*)> owner(pmzip_options_new(),
                                                                       pmzip_options_free);
  pmzip_options* options = owner.get();
  pmzip_options_set_codec(options, std::string(text.begin(), text.end()).c_str());
  require(pmzip_options_set_codec(options, codec.to_string().c_str()) == PMZIP_OK &&
              pmzip_options_set_block_size(options, block_size) == PMZIP_OK,
          "valid options were refused");

  const Verdict too_small{{}, ErrorCode::output_too_small};
  const Bytes frame = compress(Engine::optimized, codec, block_size, text);
  require(frame.size() <= pmzip_compress_bound(options, text.size()), "the bound is too low");
  const Verdict packed = with_room(room, [&](std::uint8_t* data, std::size_t* size) {
    return pmzip_compress(options, text.data(), text.size(), data, size);
  });
  require(packed == (frame.size() <= room ? Verdict{frame} : too_small), "compression differs");

  const Bytes damaged = damage.done_to(frame);
  const Verdict expected = decompress(Engine::optimized, damaged);
  const Verdict unpacked = with_room(room, [&](std::uint8_t* data, std::size_t* size) {
    return pmzip_decompress(options, damaged.data(), damaged.size(), data, size);
  });
  require(unpacked == expected || (room < text.size() && unpacked == too_small),
          "decompression differs");
  const Verdict streamed = with_room(text.size(), [&](std::uint8_t* data, std::size_t* size) {
    return stream_decompress(options, damaged, data, size);
  });
  require(streamed == expected, "streaming differs");

  const Verdict raw = with_room(room, [&](std::uint8_t* data, const std::size_t* size) {
    return pmzip_decode_raw(options, text.data(), text.size(), data, *size);
  });
  require(raw == decode_raw(Engine::optimized, codec, text, room), "raw decoding differs");
}

}  // namespace pmzip::fuzz
