#pragma once

// The reference as someone's port of messages and of frames with a dictionary. It is linked with a
// copy of the reference's sources in which faults.sed has planted faults.

#include <string_view>

#include "pmzip/reference_dictionary.hpp"

namespace pmzip::test {

// The one fault that is awake, if any.
inline std::string_view awake_fault;

// A fault throws this to make the decoder stop as if all were well.
struct TextEnds {};

struct PrimedPort {
  Bytes encode(ByteView text, std::uint64_t block_size) const {
    if (!is_frame) return reference::encode_message({codec, sample}, text);
    Bytes frame;
    reference::with_dictionary::compress(source_of(text), sink_into(frame), sample, codec,
                                         block_size);
    return frame;
  }

  Bytes decode(ByteView stream, std::uint64_t limit) const {
    Bytes text;
    try {
      if (is_frame) {
        reference::with_dictionary::decompress(source_of(stream), sink_into(text), sample);
      } else {
        reference::decode_message({codec, sample}, stream, limit, text);
      }
    } catch (const TextEnds&) {
      return text;
    }
    return text;
  }

  bool is_frame;
  Codec codec;
  ByteView sample;
};

}  // namespace pmzip::test

namespace pmzip::reference {

inline bool planted(std::string_view fault) { return fault == test::awake_fault; }

}  // namespace pmzip::reference
