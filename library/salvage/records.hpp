#pragma once

// Recognising and mending records where nothing says that there is one.

#include <cstdint>
#include <optional>

#include "library/salvage/window.hpp"
#include "optimized/engine.hpp"
#include "pmzip/frame.hpp"

namespace pmzip::library {

// Two sizes of 5 bytes and a checksum of 10.
inline constexpr std::size_t kLongestBlockBody = 20;
// Headers may be longer, but no codec's is, and searching for them would only take time.
inline constexpr std::size_t kLongestHeaderBody = 80;

// Bytes that have the form of a block record or of an end record.
struct Record {
  bool is_end() const { return block.text_size == 0; }

  std::size_t size = 0;
  // Without its offsets. An end record has only `frame_text`.
  BlockInfo block;
  std::uint64_t frame_text = 0;
  std::uint32_t check = 0;
  // Under the seed that it was read with. If the check matches, the record is authentic: it is the
  // one that the encoder wrote straight after the seed's.
  std::uint64_t hash = 0;
  bool is_authentic = false;
};

// The bytes of the record `skip` bytes ahead. Empty if it is cut, or its body is longer than
// `longest_body`.
ByteView record_bytes(Window& input, std::size_t skip, std::size_t longest_body);
bool is_authentic(ByteView record, std::uint64_t seed);
std::optional<Record> parse_record(ByteView record, std::uint64_t seed);

// The authentic record that differs in one byte from what is `skip` bytes ahead, or no bytes.
Bytes mended_record(Window& input, std::size_t skip, std::size_t longest_body, std::uint64_t seed);

// The version under whose seed `record` is an authentic header, if any.
std::optional<optimized::Version> authentic_version(ByteView record);

// Whether `bytes` are the magic and a version, or the start of those.
bool is_start_of_signature(ByteView bytes);
bool starts_with_signature(Window& input, std::size_t skip);

}  // namespace pmzip::library
