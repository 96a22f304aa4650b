// A 7z archive of one file: the start, the stream, and a plain header.

#include <algorithm>

#include "archive/container.hpp"
#include "archive/names.hpp"
#include "archive/seven_zip/builder.hpp"

namespace pmzip::archive::seven_zip {
namespace {

void put_streams(const Codec& codec, const Totals& totals, Builder& header) {
  constexpr std::uint8_t kAllGiven = 1;
  header.put({kStreams});
  header.put({kPackedStreams, 0, 1, kSizes}).number(totals.packed_size).put({kEnd});
  // One folder of one coder, whose method has three bytes and whose properties have five.
  header.put({kFolders, kFolderList, 1, 0, 1, kHasProperties | 3, 0x03, 0x04, 0x01, 5});
  header.fixed(codec.get("order"), 1).fixed(codec.get("memory"), 4);
  header.put({kOutputSizes}).number(totals.size).put({kEnd});
  header.put({kParts, kCrcs, kAllGiven}).fixed(totals.crc, 4).put({kEnd});
  header.put({kEnd});
}

// Windows counts tenths of a microsecond from 1601, in 63 bits.
std::uint64_t windows_time(std::int64_t seconds) {
  constexpr std::int64_t kTicks = 10'000'000;
  constexpr std::int64_t kTo1970 = 11'644'473'600;
  return (std::clamp(seconds, -kTo1970, INT64_MAX / kTicks - kTo1970) + kTo1970) * kTicks;
}

// The Windows attribute "archive", and the mark that the high half is a regular file's Unix mode.
std::uint32_t attributes_of(std::uint32_t permissions) {
  return 0x20 | 0x8000 | (0100000 | (permissions & 0777)) << 16;
}

void put_file(const Label& label, bool is_empty, Builder& header) {
  header.put({kFiles, 1});
  if (is_empty) header.put({kWithoutData, 1, 0x80, kEmptyFiles, 1, 0x80});
  header.record(kNames, Builder().put({0}).put(encode_name(label.name)));
  // These start with "given for all files" and "stored right here".
  if (label.modified) {
    header.record(kModified, Builder().put({1, 0}).fixed(windows_time(*label.modified), 8));
  }
  if (label.permissions) {
    header.record(kAttributes, Builder().put({1, 0}).fixed(attributes_of(*label.permissions), 4));
  }
  header.put({kEnd});
}

}  // namespace

void write(const Codec& codec, const Label& label, const Payload& payload, const Target& target) {
  target.append(Builder().put(kSignature).put({0, 4}).put(Bytes(kStartSize - 8)).bytes());
  const bool is_empty = payload.totals && payload.totals->size == 0;
  const Totals totals = is_empty ? Totals{} : payload.pack(target.append);

  Builder header;
  header.put({kHeader});
  if (!is_empty) put_streams(codec, totals, header);
  put_file(label, is_empty, header);
  header.put({kEnd});
  target.append(header.bytes());
  target.rewrite(0, start_for(header.bytes(), totals.packed_size));
}

}  // namespace pmzip::archive::seven_zip
