#include "reference/formats/frame_record.hpp"

#include <xxhash.h>

#include <algorithm>

namespace pmzip::reference {
namespace {

// §1.1. Seven bits go into each byte, lowest first. Adding 128 says that more bytes follow.
Bytes write_numbers(const Numbers& numbers) {
  Bytes body;
  for (std::uint64_t number : numbers) {
    for (; number >= 128; number /= 128)
      body.push_back(static_cast<std::uint8_t>(128 + number % 128));
    body.push_back(static_cast<std::uint8_t>(number));
  }
  return body;
}

// §1.1. A number has one valid form, so a body is valid if writing its numbers gives it back.
std::optional<Numbers> read_numbers(ByteView body) {
  Numbers numbers;
  std::uint64_t number = 0;
  std::uint64_t weight = 1;
  for (const std::uint8_t byte : body) {
    number += byte % 128 * weight;
    weight *= 128;
    if (byte < 128) {
      numbers.push_back(number);
      number = 0;
      weight = 1;
    }
  }
  if (!std::ranges::equal(write_numbers(numbers), body)) return std::nullopt;
  return numbers;
}

}  // namespace

Bytes RecordChain::write(const Numbers& numbers) { return seal(write_numbers(numbers)); }

// §1.2. The hash covers the length and the body. Seeding it with the last record's hash ties the
// record to its place, so that a lost or repeated block breaks the next record.
Bytes RecordChain::seal(ByteView body) {
  Bytes record{static_cast<std::uint8_t>(body.size())};
  for (const std::uint8_t byte : body) record.push_back(byte);
  hash_ = XXH3_64bits_withSeed(record.data(), record.size(), hash_);
  for (std::size_t place = 0; place < kCheckSize; ++place) {
    record.push_back(static_cast<std::uint8_t>(hash_ >> (8 * place)));
  }
  return record;
}

// §1.2. A record is whole if sealing its body again gives the check that it came with.
std::optional<Numbers> RecordChain::read(ByteView body_and_check) {
  const ByteView body = body_and_check.first(body_and_check.size() - kCheckSize);
  const Bytes expected = seal(body);
  if (!std::ranges::equal(ByteView(expected).subspan(1), body_and_check)) return std::nullopt;
  return read_numbers(body);
}

}  // namespace pmzip::reference
