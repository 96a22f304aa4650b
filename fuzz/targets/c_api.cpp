#include <algorithm>
#include <memory>

#include "conformance/differential.hpp"
#include "fuzz/targets/framing.hpp"
#include "fuzz/targets/targets.hpp"
#include "pmzip/dictionary.h"
#include "pmzip/range.h"
#include "pmzip/zip98.hpp"

namespace pmzip::fuzz {
namespace {

using namespace conformance;
using Options = std::unique_ptr<pmzip_options, void (*)(pmzip_options*)>;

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

// zip98 with max_size and a progress function that may cancel, against the C++ calls.
void require_zip98_agrees(ByteView text, const Damage& damage, std::size_t room) {
  const Options options(pmzip_options_new(), pmzip_options_free);
  const char* const name = "ppmii:order=3,memory=1";
  pmzip_options_set_codec(options.get(), name);
  Bytes stream;
  pmzip::encode_zip98(Codec::parse(name), source_of(text), sink_into(stream));
  const auto pack = [&](std::uint8_t* data, std::size_t* size) {
    return pmzip_encode_zip98(options.get(), text.data(), text.size(), data, size);
  };
  require(with_room(stream.size(), pack) == Verdict{stream}, "zip98 encoding differs");

  // Damage may make the stream ask for a large model, or stand for a long text.
  constexpr std::uint64_t kMemoryLimit = 4 * kMiB;
  pmzip_options_set_memory_limit(options.get(), kMemoryLimit);
  pmzip_options_set_max_size(options.get(), room);
  const Bytes damaged = damage.done_to(stream);
  const Verdict expected = verdict_of([&] {
    Bytes output;
    pmzip::decode_zip98(source_of(damaged), sink_into(output, room), kMemoryLimit);
    return output;
  });
  const Verdict unpacked = with_room(room, [&](std::uint8_t* data, std::size_t* size) {
    return pmzip_decode_zip98(options.get(), damaged.data(), damaged.size(), data, size);
  });
  require(unpacked == expected, "zip98 decoding differs");
}

// A progress function that cancels at its `turn`-th call must get no further call.
void require_cancelling_works(pmzip_options* options, ByteView text, const Bytes& frame, int turn) {
  const auto count_down = [](void* left, std::uint64_t, std::uint64_t) {
    return --*static_cast<int*>(left) == 0 ? 1 : 0;
  };
  pmzip_options_set_progress(options, count_down, &turn);
  const Verdict verdict = with_room(frame.size(), [&](std::uint8_t* data, std::size_t* size) {
    return pmzip_compress(options, text.data(), text.size(), data, size);
  });
  pmzip_options_set_progress(options, nullptr, nullptr);
  require(turn >= 0 && verdict == (turn == 0 ? Verdict{{}, ErrorCode::cancelled} : Verdict{frame}),
          "cancelling failed");
}

// Leaves the dictionary to the options, which must keep it after its handle is freed.
void require_messages_agree(pmzip_options* options, const Dictionary& expected, ByteView text,
                            const Damage& damage, std::size_t room) {
  pmzip_dictionary* made = nullptr;
  const ByteView sample = expected.sample();
  require(pmzip_dictionary_new(options, sample.data(), sample.size(), &made) == PMZIP_OK,
          "no dictionary");
  const std::unique_ptr<pmzip_dictionary, void (*)(pmzip_dictionary*)> dictionary(
      made, pmzip_dictionary_free);
  require(pmzip_options_set_dictionary(options, made) == PMZIP_OK, "the dictionary was refused");

  const Bytes message = expected.compress(text);
  std::size_t needed = 0;
  const Verdict packed = with_room(room, [&](std::uint8_t* data, std::size_t* size) {
    const pmzip_status status = pmzip_compress_message(made, text.data(), text.size(), data, size);
    needed = *size;
    return status;
  });
  const Verdict too_small{{}, ErrorCode::output_too_small};
  require(needed == message.size() && packed == (needed <= room ? Verdict{message} : too_small),
          "the messages differ");
  for (const Bytes& each : {damage.done_to(message), message}) {
    const Verdict verdict = verdict_of([&] { return expected.decompress(each, room); });
    const Verdict unpacked = with_room(room, [&](std::uint8_t* data, std::size_t* size) {
      return pmzip_decompress_message(made, each.data(), each.size(), data, size);
    });
    require(unpacked == (verdict.error == ErrorCode::too_large ? too_small : verdict),
            "the verdicts on a message differ");
  }
}

// One reader and the call for a single range, against the C++ reader. After a fault too, the size
// tells how many bytes are good.
void require_ranges_agree(const pmzip_options* options, const Framing& framing, ByteView frames,
                          ByteView text, std::uint64_t seed) {
  const auto read_file = [](void* file, std::uint64_t offset, void* space, std::size_t* size) {
    const ByteView part = range_of(*static_cast<ByteView*>(file), offset, *size);
    std::ranges::copy(part, static_cast<std::uint8_t*>(space));
    *size = part.size();
    return 0;
  };
  pmzip_reader* made = nullptr;
  require(pmzip_reader_new(options, read_file, &frames, &made) == PMZIP_OK, "no reader");
  const std::unique_ptr<pmzip_reader, void (*)(pmzip_reader*)> reader(made, pmzip_reader_free);
  Random random(seed);
  for (int turn = 0; turn < 3; ++turn) {
    const std::uint64_t offset = random.below(text.size() + 2);
    Bytes output(random.low(text.size() + 2));
    Bytes good;
    const Verdict expected = verdict_of([&] {
      framing.range_reader(source_at(frames)).read(offset, output.size(), sink_into(good));
      return Bytes();
    });
    std::size_t size = output.size();
    const pmzip_status status = turn == 0
                                    ? pmzip_decompress_range(options, frames.data(), frames.size(),
                                                             offset, output.data(), &size)
                                    : pmzip_reader_read(made, offset, output.data(), &size);
    require(static_cast<int>(status) == (expected.error ? static_cast<int>(*expected.error) : 0),
            "the verdicts on a range differ");
    require(std::ranges::equal(ByteView(output).first(size), good) &&
                std::ranges::equal(good, range_of(text, offset, size)),
            "a range has wrong text");
    require(turn == 0 || (*pmzip_reader_error(made) != '\0') == (status != PMZIP_OK),
            "the reader's message does not match the status");
  }
  std::uint64_t size = 0;
  require(pmzip_reader_size(made, &size) != PMZIP_OK || size == text.size(),
          "the reader's size is wrong");
}

}  // namespace

void fuzz_c_api(Input input) {
  const Framing framing(input);
  const Codec& codec = framing.codec();
  const std::uint64_t block_size = 32 + input.number(1);
  const std::size_t room = input.number(2) % 2048;
  const Damage damage(input);
  const ByteView text = input.rest();

  const Options owner(pmzip_options_new(), pmzip_options_free);
  pmzip_options* options = owner.get();
  pmzip_options_set_codec(options, std::string(text.begin(), text.end()).c_str());
  require(pmzip_options_set_codec(options, codec.to_string().c_str()) == PMZIP_OK &&
              pmzip_options_set_block_size(options, block_size) == PMZIP_OK,
          "valid options were refused");

  const std::optional<Dictionary>& dictionary = framing.dictionary();
  if (dictionary) require_messages_agree(options, *dictionary, text, damage, room);

  const Verdict too_small{{}, ErrorCode::output_too_small};
  const Bytes frame = framing.compress(Engine::optimized, block_size, text);
  require(frame.size() <= pmzip_compress_bound(options, text.size()), "the bound is too low");
  const Verdict packed = with_room(room, [&](std::uint8_t* data, std::size_t* size) {
    return pmzip_compress(options, text.data(), text.size(), data, size);
  });
  require(packed == (frame.size() <= room ? Verdict{frame} : too_small), "compression differs");

  const Bytes damaged = damage.done_to(frame);
  const Verdict expected = framing.decompress(Engine::optimized, damaged);
  const Verdict unpacked = with_room(room, [&](std::uint8_t* data, std::size_t* size) {
    return pmzip_decompress(options, damaged.data(), damaged.size(), data, size);
  });
  require(unpacked == expected || (room < text.size() && unpacked == too_small),
          "decompression differs");
  const Verdict streamed = with_room(text.size(), [&](std::uint8_t* data, std::size_t* size) {
    return stream_decompress(options, damaged, data, size);
  });
  require(streamed == expected, "streaming differs");
  require_ranges_agree(options, framing, damaged, text, room);

  const Verdict raw = with_room(room, [&](std::uint8_t* data, const std::size_t* size) {
    return pmzip_decode_raw(options, text.data(), text.size(), data, *size);
  });
  require(dictionary ? raw.error == ErrorCode::bad_argument
                     : raw == decode_raw(Engine::optimized, codec, text, room),
          "raw decoding differs");

  // Each run tries one of these, to stay short.
  if (room % 2 == 0) return require_zip98_agrees(text, damage, room);
  require_cancelling_works(options, text, frame, static_cast<int>(1 + room / 2 % 8));
}

}  // namespace pmzip::fuzz
