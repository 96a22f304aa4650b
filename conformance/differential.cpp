#include "conformance/differential.hpp"

#include <algorithm>

#include "pmzip/pmzip.hpp"
#include "pmzip/reference.hpp"
#include "pmzip/reference_frame.hpp"

namespace pmzip::conformance {
namespace {

std::string first_difference(const Bytes& one, const Bytes& other) {
  return std::to_string(std::ranges::mismatch(one, other).in1 - one.begin());
}

}  // namespace

std::string Verdict::describe() const {
  return error ? std::string(error_name(*error)) : std::to_string(text.size()) + " bytes";
}

Bytes encode_raw(Engine engine, const Codec& codec, ByteView text) {
  return engine == Engine::reference ? reference::encode_raw(codec, text)
                                     : pmzip::encode_raw(codec, text);
}

Verdict decode_raw(Engine engine, const Codec& codec, ByteView stream, std::uint64_t size) {
  return verdict_of([&] {
    if (engine == Engine::optimized) return pmzip::decode_raw(codec, stream, size);
    Bytes text;
    reference::decode_raw(codec, stream, size, text);
    return text;
  });
}

Bytes encode_zip98(Engine engine, const Codec& codec, ByteView text) {
  if (engine == Engine::reference) return reference::encode_zip98(codec, text);
  Bytes stream;
  pmzip::encode_zip98(codec, source_of(text), sink_into(stream));
  return stream;
}

Verdict decode_zip98(Engine engine, ByteView stream, std::uint64_t max_size) {
  return verdict_of([&] {
    Bytes text;
    if (engine == Engine::reference) {
      reference::decode_zip98(stream, max_size, text);
    } else {
      pmzip::decode_zip98(source_of(stream), sink_into(text, max_size));
    }
    return text;
  });
}

Bytes compress(Engine engine, const Codec& codec, std::uint64_t block_size, ByteView text) {
  if (engine == Engine::optimized) {
    return pmzip::compress(text, {.codec = codec, .block_size = block_size});
  }
  Bytes frame;
  reference::compress(source_of(text), sink_into(frame), codec, block_size);
  return frame;
}

Verdict decompress(Engine engine, ByteView frames) {
  return verdict_of([&] {
    if (engine == Engine::optimized) return pmzip::decompress(frames);
    Bytes text;
    reference::decompress(source_of(frames), sink_into(text));
    return text;
  });
}

std::string compare_encoders(const Codec& codec, ByteView text) {
  const Bytes stream = encode_raw(Engine::reference, codec, text);
  const Bytes fast_stream = encode_raw(Engine::optimized, codec, text);
  if (stream != fast_stream) {
    return codec.to_string() + ": the streams differ from byte " +
           first_difference(stream, fast_stream);
  }
  for (const Engine engine : {Engine::reference, Engine::optimized}) {
    const Verdict verdict = decode_raw(engine, codec, stream, text.size());
    if (verdict.error || !std::ranges::equal(verdict.text, text)) {
      return codec.to_string() + ": the " +
             (engine == Engine::reference ? "reference" : "optimized") +
             " decoder loses the text, and gives " + verdict.describe();
    }
  }
  return "";
}

std::string compare_decoders(const Codec& codec, ByteView stream, std::uint64_t size) {
  const Verdict plain = decode_raw(Engine::reference, codec, stream, size);
  const Verdict fast = decode_raw(Engine::optimized, codec, stream, size);
  if (plain == fast) return "";
  return codec.to_string() + ": the reference gives " + plain.describe() +
         " and the optimized engine " + fast.describe() + ", different from byte " +
         first_difference(plain.text, fast.text);
}

}  // namespace pmzip::conformance
