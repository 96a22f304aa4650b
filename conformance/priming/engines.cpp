#include "conformance/priming/engines.hpp"

#include "pmzip/reference_dictionary.hpp"

namespace pmzip::conformance {

Bytes PrimedEngine::encode_message(ByteView text) const {
  if (engine_ == Engine::optimized) return dictionary_.compress(text);
  return reference::encode_message({dictionary_.codec(), dictionary_.sample()}, text);
}

Verdict PrimedEngine::decode_message(ByteView message, std::uint64_t max_size) const {
  return verdict_of([&] {
    if (engine_ == Engine::optimized) return dictionary_.decompress(message, max_size);
    Bytes text;
    reference::decode_message({dictionary_.codec(), dictionary_.sample()}, message, max_size, text);
    return text;
  });
}

Bytes PrimedEngine::compress(ByteView text, std::uint64_t block_size) const {
  if (engine_ == Engine::optimized) {
    return with_dictionary::compress(text, dictionary_, {.block_size = block_size});
  }
  Bytes frame;
  reference::with_dictionary::compress(source_of(text), sink_into(frame), dictionary_.sample(),
                                       dictionary_.codec(), block_size);
  return frame;
}

Verdict PrimedEngine::decompress(ByteView frames) const {
  return verdict_of([&] {
    if (engine_ == Engine::optimized) return with_dictionary::decompress(frames, dictionary_);
    Bytes text;
    reference::with_dictionary::decompress(source_of(frames), sink_into(text),
                                           dictionary_.sample());
    return text;
  });
}

}  // namespace pmzip::conformance
