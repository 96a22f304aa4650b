#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pmzip/export.h"

namespace pmzip {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

inline constexpr std::uint64_t kKiB = 1024;
inline constexpr std::uint64_t kMiB = 1024 * kKiB;
inline constexpr std::uint64_t kGiB = 1024 * kMiB;

/// The most that one raw stream, and so one block of a frame, may decode to.
inline constexpr std::uint64_t kMaxRawSize = kGiB;

inline ByteView bytes_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// Fills the start of its argument and returns how many bytes it gave; 0 means the end.
using Source = std::function<std::size_t(std::span<std::uint8_t>)>;
/// Takes the next piece of output. It may throw, to stop the work.
using Sink = std::function<void(ByteView)>;

/// `bytes` must outlive the source.
PMZIP_API Source source_of(ByteView bytes);
/// Appends to `bytes`, which must outlive the sink. Throws `too_large` rather than pass `max_size`.
PMZIP_API Sink sink_into(Bytes& bytes, std::uint64_t max_size = UINT64_MAX);

/// Reads "300", "64KiB" or "2g". Every unit is a power of 1024, and a bare number counts
/// `bare_unit` bytes. Throws `bad_argument`.
PMZIP_API std::uint64_t parse_size(std::string_view text, std::uint64_t bare_unit = 1);

/// Writes a size exactly, in the largest unit that divides it: "64KiB", "300B".
PMZIP_API std::string format_size(std::uint64_t bytes);

}  // namespace pmzip
