#pragma once

#include <optional>
#include <string_view>

#include "pmzip/reference.hpp"

namespace pmzip::fuzz {

// What the reference makes of a stream.
struct Reading {
  // After an error, as much as was decoded.
  Bytes text;
  std::optional<ErrorCode> error;
  // Where the spec says that this is an error.
  std::string_view section;
};

// The reference engine at one codec's settings, for raw streams or for zip98.
struct ReferenceCoder {
  Codec codec;
  bool is_raw = true;

  Bytes write(ByteView text, const reference::StepListener& on_step,
              const reference::RuleListener& on_rule) const {
    return is_raw ? reference::with_rules::encode_raw(codec, text, on_step, on_rule)
                  : reference::with_rules::encode_zip98(codec, text, on_step, on_rule);
  }

  // `size` is the text's for a raw stream. For zip98 it is a limit, past which the error is
  // `too_large`.
  Reading read(ByteView stream, std::uint64_t size, const reference::StepListener& on_step,
               const reference::RuleListener& on_rule) const {
    Reading reading;
    try {
      if (is_raw) {
        reference::with_rules::decode_raw(codec, stream, size, reading.text, on_step, on_rule);
      } else {
        reference::with_rules::decode_zip98(stream, size, reading.text, on_step, on_rule);
      }
    } catch (const reference::Violation& violation) {
      reading.error = violation.code();
      reading.section = violation.section();
    }
    return reading;
  }
};

}  // namespace pmzip::fuzz
