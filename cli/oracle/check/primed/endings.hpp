#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/oracle/support/coding.hpp"

namespace pmzip::oracle {

inline constexpr std::uint64_t kLongestEndingText = 4 * kKiB;

struct Ending {
  std::string purpose;
  Bytes message;
  // Nothing if the message must be rejected.
  std::optional<Bytes> text;
};

// Messages that take the message coder to its rare cases, with any model.
//
// Nearly every string of bytes is the message of a text. So the way to a text whose message ends in
// a zero, or carries through many bytes, is to decode such a message. `coding` is that of messages.
std::vector<Ending> find_endings(const Coding& coding, std::uint64_t longest_run);

}  // namespace pmzip::oracle
