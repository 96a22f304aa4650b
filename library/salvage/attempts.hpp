#pragma once

#include <cstdint>
#include <optional>

#include "library/decoded_block.hpp"
#include "library/watch.hpp"

namespace pmzip::library {

// What came of taking some bytes for a block's payload.
struct Attempt {
  std::optional<DecodedBlock> decoded;
  // As far as it got. A stored block's lies in the payload.
  ByteView text;
  std::optional<ErrorCode> fault;
  // This can be so in spite of a fault in the stream's last bytes.
  bool text_is_right = false;
};

// Makes attempts, and keeps the count of progress, which must not fall when one fails.
class Attempts {
 public:
  Attempts(const Watch& watch, const GivenDictionary& dictionary)
      : watch_(watch), dictionary_(dictionary) {}

  // If `payload` is cut short, the text is as much as the decoder was sure of.
  Attempt make(const optimized::Header& header, const BlockInfo& block, ByteView payload);
  // All before `total` is dealt with.
  void report(Amounts total);

 private:
  const Watch& watch_;
  const GivenDictionary& dictionary_;
  std::uint64_t finished_input_ = 0;
  Amounts counted_;
};

}  // namespace pmzip::library
