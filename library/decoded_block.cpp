#include "library/decoded_block.hpp"

#include "common/priming.hpp"

namespace pmzip::library {

DecodedBlock::DecodedBlock(const Codec& codec, const BlockInfo& block, ByteView payload,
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
    optimized::decode(codec, payload, {buffer_.data(), size_}, checkpoints);
    if (optimized::text_checksum(text()) != block.checksum) fault_ = ErrorCode::bad_checksum;
  } catch (const Error& error) {
    if (in_listener) throw;
    fault_ = error.code();
    size_ = checkpoints.passed();
  }
}

void require_no_dictionary(const optimized::Header& header) {
  if (!header.dictionary) return;
  throw Error(ErrorCode::missing_dictionary, missing_dictionary_cause(*header.dictionary));
}

void require_text_size(std::uint64_t size, std::uint64_t max_size) {
  if (size <= max_size) return;
  throw Error(ErrorCode::too_large, "the text is larger than " + format_size(max_size));
}

}  // namespace pmzip::library
