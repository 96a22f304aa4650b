#include <algorithm>

#include "archive/archive.hpp"
#include "archive/coding.hpp"
#include "archive/container.hpp"
#include "common/settings/ppmii.hpp"

namespace pmzip::archive {
namespace {

// A text up to this length is coded before anything is written. Its sizes are then known, so a ZIP
// archive can do without ZIP64 fields, and a 7z archive without a stream if the text is empty.
constexpr std::size_t kLookAhead = kMiB;

Bytes look_ahead(const Source& text) {
  Bytes start(kLookAhead + 1);
  std::size_t size = 0;
  while (size < start.size()) {
    const std::size_t count = text(std::span(start).subspan(size));
    if (count == 0) break;
    size += count;
  }
  start.resize(size);
  return start;
}

Payload payload_of(ByteView stream, ByteView text) {
  const Totals totals{text.size(), crc_of(text), stream.size()};
  return {totals, [=](const Sink& sink) {
            sink(stream);
            return totals;
          }};
}

Totals pack_text(const Codec& codec, ByteView start, const Source& rest, const Sink& stream,
                 const Options& options) {
  Totals totals;
  const Source first = source_of(start);
  const Source text = [&](std::span<std::uint8_t> space) {
    const std::size_t count = totals.size < start.size() ? first(space) : rest(space);
    totals.size += count;
    totals.crc = crc_of(space.first(count), totals.crc);
    return count;
  };
  const Sink counted = [&](ByteView piece) {
    totals.packed_size += piece.size();
    stream(piece);
  };
  encode_block(codec, text, counted, options);
  return totals;
}

void write_payload(Format format, const Codec& codec, const Label& label, const Payload& payload,
                   const Target& target) {
  with_rewriting(target, [&](const Target& file) {
    if (format == Format::zip) return zip::write(label, payload, file);
    seven_zip::write(codec, label, payload, file);
  });
}

void require_label(const Label& label) {
  if (label.name.empty() || label.name.size() > UINT16_MAX ||
      label.name.find('\0') != std::string::npos) {
    throw Error(ErrorCode::bad_argument, "an entry's name needs 1 to 65535 bytes, none of them 0");
  }
}

}  // namespace

void require_codec(Format format, const Codec& codec) {
  if (!is_archive(format)) throw Error(ErrorCode::bad_argument, "an archive is 7z or zip");
  const std::string holds = format == Format::zip ? "ppmii" : "ppmdh";
  if (codec.name() != holds) {
    throw Error(ErrorCode::bad_codec, "the " + std::string(format_name(format)) +
                                          " format holds only " + holds + ", not " +
                                          std::string(codec.name()));
  }
  if (format == Format::zip) return settings::require_zip98(codec);
  if (codec.get("coder") != Codec::parse("ppmdh:coder=7z").get("coder")) {
    throw Error(ErrorCode::bad_codec, "the 7z format needs coder=7z");
  }
}

void write(Format format, const Codec& codec, const Label& label, const Source& text,
           const Target& target, const Options& options) {
  require_codec(format, codec);
  require_label(label);
  const Bytes start = look_ahead(text);
  if (start.size() > kLookAhead) {
    const auto pack = [&](const Sink& sink) {
      return pack_text(codec, start, text, sink, options);
    };
    return write_payload(format, codec, label, {std::nullopt, pack}, target);
  }
  Bytes stream;
  encode_block(codec, source_of(start), sink_into(stream), options);
  write_payload(format, codec, label, payload_of(stream, start), target);
}

Bytes wrap(Format format, const Codec& codec, ByteView stream, ByteView text, const Label& label) {
  require_codec(format, codec);
  require_label(label);
  Bytes archive;
  const auto rewrite = [&](std::uint64_t offset, ByteView bytes) {
    std::ranges::copy(bytes, archive.data() + offset);
  };
  write_payload(format, codec, label, payload_of(stream, text), {sink_into(archive), rewrite});
  return archive;
}

}  // namespace pmzip::archive
