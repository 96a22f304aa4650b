#pragma once

#include <string_view>

#include "conformance/vectors.hpp"
#include "reference/ppmc/model.hpp"

namespace pmzip::conformance {

// Writes a ppmc or vlppm stream from steps that need not be an encoder's.
class PpmcCrafter {
 public:
  explicit PpmcCrafter(std::string_view codec)
      : model_(settings::Ppmc(Codec::parse(codec)), trace_), encoder_(trace_) {}

  PpmcCrafter& spell(ByteView bytes) {
    for (const std::uint8_t byte : bytes) {
      model_.encode(text_, byte, encoder_);
      text_.push_back(byte);
    }
    return *this;
  }
  PpmcCrafter& spell(std::string_view text) { return spell(bytes_of(text)); }

  // A choice outside the context model, which stands for the text `given`.
  PpmcCrafter& choose(const reference::Weights& weights, std::size_t option,
                      std::string_view given = {}) {
    encoder_.encode(weights, option);
    text_.insert(text_.end(), given.begin(), given.end());
    return *this;
  }

  Bytes finish() { return encoder_.finish(text_.size()); }

 private:
  reference::Trace trace_;
  reference::ContextModel model_;
  reference::RangeEncoder encoder_;
  Bytes text_;
};

// The vectors for what ppmc and vlppm share: the range coder and the context model.
Vectors context_model_vectors(std::string_view codec_name);

}  // namespace pmzip::conformance
