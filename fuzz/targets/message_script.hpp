#pragma once

#include <cstdint>
#include <vector>

#include "fuzz/kit/damage.hpp"

namespace pmzip::fuzz {

// One call on a copy of a primed model.
struct MessageCall {
  enum class Kind : std::uint8_t {
    encode,            // `bytes` are a text
    decode_arbitrary,  // `bytes` are taken for a message
    decode_damaged,    // an earlier message, after `damage`
    decode_block,      // the same, as the payload of a frame's block
    repeat,            // an earlier text and its message, once more
    stop_encoding,     // `bytes` are a text, and a checkpoint throws
    stop_decoding,     // an earlier message, and a checkpoint throws
  };
  static constexpr std::size_t kKinds = 7;

  Kind kind = Kind::encode;
  bool on_second_copy = false;
  bool without_avx2 = false;
  bool pauses_at_each_step = false;
  // Which earlier message, counting back.
  std::size_t earlier = 0;
  // Moves a limit or a block's size about that of the text, or chooses the checkpoint.
  std::uint8_t amount = 0;
  Damage damage;
  Bytes bytes;
};

// What one input of the targets for messages stands for: a dictionary, and calls on it in turn.
struct MessageScript {
  // Any bytes are a script.
  MessageScript(const CodecInfo& info, Input input);

  // How many bytes of sample and text it holds.
  std::uint64_t length() const;

  Codec codec;
  // Of the frame that the model is primed for, or 0.
  std::uint64_t block_size = 0;
  Bytes sample;
  std::vector<MessageCall> calls;
};

std::vector<Bytes> message_seeds(const CodecInfo& info);

}  // namespace pmzip::fuzz
