#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "archive/archive.hpp"
#include "tests/support/scratch.hpp"

namespace pmzip::archive {

using test::Scratch;

inline constexpr std::array kBothEngines{Engine::reference, Engine::optimized};
inline constexpr std::array kBothFormats{Format::seven_zip, Format::zip};

Bytes bytes_from(std::string_view text);
// "01 0A" gives two bytes.
Bytes hex(const std::string& digits);

// A small model of the format's codec.
Codec codec_for(Format format);
Bytes stream_for(Format format, ByteView text);

// The 7z archive with that header behind that data, and the right CRCs in its start.
Bytes seven_zip_of(ByteView data, ByteView header);

// What reading an archive gives.
struct Reading {
  Bytes text;
  // "NAME" for each good entry, and "NAME: ERROR" for each other, such as "a: bad_checksum".
  std::vector<std::string> entries;
  // The whole message of each error.
  std::string messages;

  ReadHooks hooks();
  bool operator==(const Reading&) const = default;
};

// Fails the test unless both engines give the same text and entries.
Reading read_with_both(Format format, ByteView archive);

// The message with which an archive is refused as a whole, or "accepted".
std::string refusal_of(Format format, ByteView archive, const Options& options = {});

}  // namespace pmzip::archive
