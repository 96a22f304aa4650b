#pragma once

#include "carryless_coder_buffers.hpp"
#include "ppmii_model.hpp"

// Coding in pieces, for the raw format and for zip98.
namespace pmzip::optimized::ppmii {

void encode_piece(Model& model, carryless::Output& output, ByteView text);
void encode_end_marker(Model& model, carryless::Output& output);

// Returns how many bytes it decoded: all of `text`, unless it met the end marker.
std::size_t decode_piece(Model& model, carryless::Input& input, std::span<std::uint8_t> text);

// A sink that appends to `stream`.
Sink appending_to(Bytes& stream);

// The most that the coder's buffer takes.
inline constexpr std::uint64_t kBufferMemory = carryless::kLargestBuffer + 2 * carryless::kMargin;

}  // namespace pmzip::optimized::ppmii
