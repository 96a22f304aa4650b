#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "optimized/coders/binary_coder.hpp"
#include "optimized/coders/message_coder.hpp"

// How the loops reach a coder, so that one instance of each serves both streams and messages.
namespace pmzip::optimized::blend {

struct Answer {
  std::uint16_t chance;
  bool yes;
  bool ends_byte;
};

// An encoder hands its answers over a batch at a time.
using AnswerSink = std::function<void(std::span<const Answer>)>;

// A decoder of either kind. The branch between them always goes the same way.
class AnswerSource {
 public:
  explicit AnswerSource(ByteView stream) : stream_(stream) {}
  explicit AnswerSource(message_coder::Decoder& message) : message_(&message) {}

  bool code(std::uint32_t chance, bool unknown) {
    if (message_ != nullptr) [[unlikely]] {
      return message_->code(chance);
    }
    return stream_.code(chance, unknown);
  }

  // After each byte. Returns whether a message ends there.
  bool end_byte() const {
    if (message_ == nullptr) [[likely]] {
      return false;
    }
    message_->claim();
    return message_->has_ended();
  }

  void finish_stream() const { stream_.finish(); }

 private:
  binary_coder::Decoder stream_;
  message_coder::Decoder* message_ = nullptr;
};

}  // namespace pmzip::optimized::blend
