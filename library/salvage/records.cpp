#include "library/salvage/records.hpp"

#include <algorithm>
#include <array>

namespace pmzip::library {

using optimized::record_size;

ByteView record_bytes(Window& input, std::size_t skip, std::size_t longest_body) {
  const ByteView length = input.peek(skip, 1);
  // Every record has at least two numbers.
  if (length.empty() || length.front() < 2 || length.front() > longest_body) return {};
  const std::size_t size = record_size(length.front());
  const ByteView record = input.peek(skip, size);
  return record.size() == size ? record : ByteView();
}

bool is_authentic(ByteView record, std::uint64_t seed) {
  return !record.empty() && optimized::stored_check(record) ==
                                static_cast<std::uint32_t>(optimized::record_hash(record, seed));
}

std::optional<Record> parse_record(ByteView record, std::uint64_t seed) {
  if (record.empty()) return std::nullopt;
  std::array<std::uint64_t, 3> room{};
  const std::size_t count = optimized::split_numbers(record, room).size();
  const auto [first, second, third] = room;
  Record found{.size = record.size()};
  if (count == 2 && first == 0) {
    found.frame_text = second;
  } else if (count == 3 && first != 0 && first <= kMaxRawSize && second <= first) {
    found.block = {.text_size = first, .payload_size = second, .checksum = third};
  } else {
    return std::nullopt;
  }
  found.check = optimized::stored_check(record);
  found.hash = optimized::record_hash(record, seed);
  found.is_authentic = found.check == static_cast<std::uint32_t>(found.hash);
  return found;
}

// The check has 32 bits and there are some thousand changes, so a wrong one hardly ever passes.
// If one did, the text's checksum would still find it out.
Bytes mended_record(Window& input, std::size_t skip, std::size_t longest_body, std::uint64_t seed) {
  const ByteView whole = record_bytes(input, skip, longest_body);
  Bytes record(whole.begin(), whole.end());
  for (std::size_t place = 1; place < record.size(); ++place) {
    // The last round brings the byte back.
    for (int change = 0; change < 256; ++change) {
      ++record[place];
      if (is_authentic(record, seed)) return record;
    }
  }
  for (std::size_t length = 2; length <= longest_body; ++length) {
    const ByteView bytes = input.peek(skip, record_size(length));
    if (bytes.size() < record_size(length)) break;
    record.assign(bytes.begin(), bytes.end());
    record.front() = static_cast<std::uint8_t>(length);
    if (is_authentic(record, seed)) return record;
  }
  return {};
}

std::optional<optimized::Version> authentic_version(ByteView record) {
  for (const optimized::Version version : optimized::kVersions) {
    if (is_authentic(record, optimized::header_seed(version))) return version;
  }
  return std::nullopt;
}

bool is_start_of_signature(ByteView bytes) {
  const ByteView magic = bytes.first(std::min(bytes.size(), optimized::kMagic.size()));
  return std::ranges::equal(magic, ByteView(optimized::kMagic).first(magic.size())) &&
         (bytes.size() == magic.size() || optimized::is_version(bytes[magic.size()]));
}

bool starts_with_signature(Window& input, std::size_t skip) {
  const ByteView first = input.peek(skip, 1);
  if (first.empty() || first.front() != optimized::kMagic.front()) return false;
  const ByteView all = input.peek(skip, optimized::kSignatureSize);
  return all.size() == optimized::kSignatureSize && is_start_of_signature(all);
}

}  // namespace pmzip::library
