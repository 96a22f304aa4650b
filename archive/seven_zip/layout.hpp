#pragma once

// The constants of the 7z format, and our limits on it: spec/archives.md §2.

#include <array>
#include <cstddef>
#include <cstdint>

#include "pmzip/bytes.hpp"

namespace pmzip::archive::seven_zip {

inline constexpr std::array<std::uint8_t, 6> kSignature{'7', 'z', 0xBC, 0xAF, 0x27, 0x1C};
// The signature, the version, and where the header is. All positions count from its end.
inline constexpr std::size_t kStartSize = 32;

// The header, both as it is stored and unpacked.
inline constexpr std::uint64_t kMaxHeaderSize = 64 * kMiB;
// Each of: files, folders, packed streams, and the coders of all folders.
inline constexpr std::uint64_t kMaxItems = 1'000'000;
// Each of a folder's coders, inputs and outputs.
inline constexpr std::uint64_t kMaxInFolder = 64;

// The byte that starts each part of a header.
enum Tag : std::uint8_t {
  kEnd = 0x00,
  kHeader = 0x01,
  kArchiveProperties = 0x02,
  kSideStreams = 0x03,
  kStreams = 0x04,
  kFiles = 0x05,
  kPackedStreams = 0x06,
  kFolders = 0x07,
  kParts = 0x08,
  kSizes = 0x09,
  kCrcs = 0x0A,
  kFolderList = 0x0B,
  kOutputSizes = 0x0C,
  kPartCounts = 0x0D,
  kWithoutData = 0x0E,
  kEmptyFiles = 0x0F,
  kNames = 0x11,
  kModified = 0x14,
  kAttributes = 0x15,
  kPackedHeader = 0x17,
};

// A coder's first byte: the length of its method, and what follows the method.
inline constexpr std::uint8_t kMethodLength = 0x0F;
inline constexpr std::uint8_t kHasStreamCounts = 0x10;
inline constexpr std::uint8_t kHasProperties = 0x20;

// Methods, read as big-endian numbers.
inline constexpr std::uint64_t kCopy = 0x00;
inline constexpr std::uint64_t kLzma2 = 0x21;
inline constexpr std::uint64_t kLzma = 0x030101;
inline constexpr std::uint64_t kPpmd = 0x030401;
inline constexpr std::uint64_t kAes = 0x06F10701;

}  // namespace pmzip::archive::seven_zip
