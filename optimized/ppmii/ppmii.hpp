#pragma once

#include "optimized/coders/carryless_coder_buffers.hpp"
#include "optimized/ppmii/model.hpp"

// Coding in pieces, for the raw format and for zip98.
namespace pmzip::optimized::ppmii {

void encode_piece(Model& model, carryless::Output& output, ByteView text);
void encode_end_marker(Model& model, carryless::Output& output);

// Fills `room` from its start, and leaves in it the part that is still empty, also when it throws.
// Only the end marker stops it early.
void decode_piece(Model& model, carryless::Input& input, std::span<std::uint8_t>& room);

// The most that the coder's buffer takes.
inline constexpr std::uint64_t kBufferMemory = carryless::kLargestBuffer + 2 * carryless::kMargin;

}  // namespace pmzip::optimized::ppmii
