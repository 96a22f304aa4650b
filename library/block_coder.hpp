#pragma once

#include <memory>
#include <optional>

#include "optimized/engine.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip::library {

class ModelPool;

// The dictionary that a caller gave, if any.
using GivenDictionary = std::optional<Dictionary>;

// Throws `missing_dictionary` or `wrong_dictionary` unless the frame needs none, or the one given.
void require_dictionary(const optimized::Header& header, const GivenDictionary& given);

// Codes the payloads of one frame: raw streams, or messages if the frame names a dictionary. Any
// thread may call it, and copies share the primed model.
class BlockCoder {
 public:
  // Throws as `require_dictionary` does.
  BlockCoder(const optimized::Header& header, const GivenDictionary& given);

  bool is_primed() const { return pool_ != nullptr; }
  // Reads the sample now, if there is one, rather than with the first block.
  void prepare(optimized::Checkpoints& checkpoints) const;
  Bytes encode(ByteView text, optimized::Checkpoints& checkpoints) const;
  void decode(ByteView payload, std::span<std::uint8_t> text,
              optimized::Checkpoints& checkpoints) const;

 private:
  Codec codec_;
  std::shared_ptr<ModelPool> pool_;
};

// What the models of a frame take with one thread, and the sample if it has one.
std::uint64_t models_memory(const optimized::Header& header);
// All that one thread needs.
std::uint64_t encoding_memory(const optimized::Header& header);
std::uint64_t decoding_memory(const optimized::Header& header);

}  // namespace pmzip::library
