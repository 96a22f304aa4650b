#pragma once

#include <cstdint>

#include "conformance/differential.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip::conformance {

// Either engine with a dictionary, behind the same calls. The optimized one keeps its models from
// call to call, as a user's Dictionary does.
class PrimedEngine {
 public:
  PrimedEngine(Engine engine, const Codec& codec, ByteView sample)
      : engine_(engine), dictionary_(Dictionary::deferred(sample, codec)) {}

  Bytes encode_message(ByteView text) const;
  Verdict decode_message(ByteView message, std::uint64_t max_size) const;
  Bytes compress(ByteView text, std::uint64_t block_size) const;
  Verdict decompress(ByteView frames) const;

 private:
  Engine engine_;
  Dictionary dictionary_;
};

}  // namespace pmzip::conformance
