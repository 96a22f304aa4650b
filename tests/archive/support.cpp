#include "tests/archive/support.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "archive/coding.hpp"
#include "archive/seven_zip/builder.hpp"

namespace pmzip::archive {

Bytes bytes_from(std::string_view text) { return {text.begin(), text.end()}; }

Bytes hex(const std::string& digits) {
  std::istringstream words(digits);
  Bytes bytes;
  for (unsigned byte = 0; words >> std::hex >> byte;) {
    bytes.push_back(static_cast<std::uint8_t>(byte));
  }
  return bytes;
}

Codec codec_for(Format format) {
  return Codec::parse(format == Format::zip ? "ppmii:order=4,memory=1" : "ppmdh:order=4,memory=1");
}

Bytes stream_for(Format format, ByteView text) {
  Bytes stream;
  encode_block(codec_for(format), source_of(text), sink_into(stream), {});
  return stream;
}

Bytes seven_zip_of(ByteView data, ByteView header) {
  const Bytes start = seven_zip::start_for(header, data.size());
  return seven_zip::Builder().put(start).put(data).put(header).bytes();
}

ReadHooks Reading::hooks() {
  return {sink_into(text), [this](const Entry& entry) { entries.push_back(entry.name); },
          [this](const Entry& entry, const Error& error) {
            entries.push_back(entry.name + ": " + std::string(error_name(error.code())));
            messages.append(error.what()).append("\n");
          }};
}

Reading read_with_both(Format format, ByteView archive) {
  Reading slow;
  Reading fast;
  Reader(format, file_of(archive), {Engine::reference}).read_all(slow.hooks());
  Reader(format, file_of(archive), {Engine::optimized}).read_all(fast.hooks());
  EXPECT_EQ(slow.entries, fast.entries);
  EXPECT_TRUE(slow.text == fast.text);
  return fast;
}

std::string refusal_of(Format format, ByteView archive, const Options& options) {
  try {
    const Reader reader(format, file_of(archive), options);
    return "accepted";
  } catch (const Error& error) {
    return error.what();
  }
}

}  // namespace pmzip::archive
