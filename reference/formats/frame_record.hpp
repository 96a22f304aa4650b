#pragma once

// spec/frame.md §1: the short, checked lists of numbers that stand between the payloads.

#include <cstdint>
#include <optional>
#include <vector>

#include "pmzip/bytes.hpp"

namespace pmzip::reference {

using Numbers = std::vector<std::uint64_t>;

// The records of one frame, each of whose hashes is seeded by the one before.
class RecordChain {
 public:
  static constexpr std::size_t kCheckSize = 4;

  // §1.2: the header's seed is 2 in version 2, so that its check covers the version too.
  explicit RecordChain(int version = 1) : hash_(version == 2 ? 2 : 0) {}

  Bytes write(const Numbers& numbers);
  // Takes any body of up to 255 bytes, valid or not.
  Bytes seal(ByteView body);
  // Takes all that follows the length byte, and gives nothing if the record is broken.
  std::optional<Numbers> read(ByteView body_and_check);

 private:
  std::uint64_t hash_;
};

}  // namespace pmzip::reference
