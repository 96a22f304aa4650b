#include "library/decoded_block.hpp"

#include "common/limits.hpp"

namespace pmzip::library {

DecodedBlock::DecodedBlock(const BlockCoder& coder, const BlockInfo& block, ByteView payload,
                           const optimized::Checkpoints::Listener& listener, std::size_t interval)
    : buffer_(block.text_size + optimized::kTextSlack), size_(block.text_size) {
  // An Error from the listener, such as `cancelled`, says nothing about the payload.
  bool in_listener = false;
  optimized::Checkpoints checkpoints(
      [&](std::size_t done) {
        in_listener = true;
        if (listener) listener(done);
        in_listener = false;
      },
      interval);
  try {
    coder.decode(payload, {buffer_.data(), size_}, checkpoints);
    if (optimized::text_checksum(text()) != block.checksum) fault_ = ErrorCode::bad_checksum;
  } catch (const Error& error) {
    if (in_listener) throw;
    fault_ = error.code();
    size_ = checkpoints.passed();
  }
  // A message does not notice that it is cut: it reads zeros, and goes on to any end.
  if (fault_ && coder.is_primed() && payload.size() < block.payload_size) {
    fault_ = ErrorCode::truncated;
    size_ = checkpoints.passed();
  }
}

Bytes decode_alone(const BlockCoder& coder, const BlockInfo& block, ByteView payload) {
  require_raw_size(block.text_size);
  if (payload.size() != block.payload_size) {
    throw Error(ErrorCode::bad_argument, "the payload's size is not the block's");
  }
  if (block.stored()) {
    if (optimized::text_checksum(payload) != block.checksum) throw Error(ErrorCode::bad_checksum);
    return {payload.begin(), payload.end()};
  }
  const DecodedBlock decoded(coder, block, payload, {});
  if (const auto fault = decoded.fault()) throw Error(*fault);
  return {decoded.text().begin(), decoded.text().end()};
}

void require_text_size(std::uint64_t size, std::uint64_t max_size) {
  if (size <= max_size) return;
  throw Error(ErrorCode::too_large, "the text is larger than " + format_size(max_size));
}

}  // namespace pmzip::library
