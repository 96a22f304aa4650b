#pragma once

#include <cstdint>
#include <optional>

#include "conformance/texts/recipe.hpp"
#include "fuzz/kit/damage.hpp"
#include "fuzz/kit/port.hpp"

namespace pmzip::fuzz {

// What one input of the fuzzer stands for: settings, a text, and how the decoder's stream differs
// from the one that the encoder writes.
struct Case {
  Codec codec;
  conformance::Recipe recipe;
  std::uint8_t variant = 0;

  // The text itself is taken for a stream.
  bool is_arbitrary = false;
  Damage damage;
  // The size that the decoder of a raw stream is told, if not the text's.
  std::optional<std::uint32_t> told_size;
  // A rejected stream is cut after its last good step and tried again. That gives valid streams
  // with choices that no encoder makes.
  bool is_mended = false;

  bool alters_stream() const { return is_arbitrary || !damage.is_none() || told_size; }
  // The most bytes that a coder goes through.
  std::uint64_t length() const;
};

// Any bytes are a case, with settings that the port supports and a text that is not too long.
Case read_case(const Port& port, ByteView bytes);
Bytes to_bytes(const Case& fuzzed);

}  // namespace pmzip::fuzz
