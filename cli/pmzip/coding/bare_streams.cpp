// The formats with no frame: raw and zip98.

#include <algorithm>

#include "cli/pmzip/coding/job.hpp"
#include "common/limits.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::cli {
namespace {

/// `check` sees the size, as expected and as it grows, and throws if it is too much.
Bytes read_whole(const Job& job, const std::function<void(std::uint64_t)>& check) {
  check(job.input.size().value_or(0));
  Bytes whole;
  whole.reserve(job.input.size().value_or(0));
  const Source source = job.source();
  Bytes piece(256 * kKiB);
  while (const std::size_t count = source(piece)) {
    check(whole.size() + count);
    whole.insert(whole.end(), piece.data(), piece.data() + count);
  }
  return whole;
}

Bytes read_whole_text(const Job& job, const Codec& codec) {
  return read_whole(job, [&](std::uint64_t size) {
    require_raw_size(size);
    require_memory(compression_memory({codec, size}), job.limits.for_any_work);
  });
}

void write_zip98(const Job& job, const Codec& codec) {
  require_memory(codec.get("memory"), job.limits.given);
  if (job.uses_reference()) {
    return job.sink()(reference::encode_zip98(codec, read_whole_text(job, codec)));
  }
  with_control::encode_zip98(codec, job.source(), job.sink(), job.progress.control());
}

void read_zip98(const Job& job) {
  if (!job.uses_reference()) {
    return with_control::decode_zip98(job.source(), job.sink(), job.limits.given,
                                      job.progress.control());
  }
  const std::uint64_t limit = job.limits.for_any_work;
  const Bytes stream =
      read_whole(job, [limit](std::uint64_t size) { require_memory(size, limit); });
  Bytes text;
  reference::decode_zip98(stream, std::min(kMaxRawSize, limit), text);
  job.sink()(text);
}

void write_raw(const Job& job, const Codec& codec) {
  const Bytes text = read_whole_text(job, codec);
  job.sink()(job.uses_reference() ? reference::encode_raw(codec, text)
                                  : with_control::encode_raw(codec, text, job.progress.control()));
}

void read_raw(const Job& job, const Codec& codec) {
  // Far more than any codec spends on one byte, or on ending its stream.
  constexpr std::uint64_t kMostPerByte = kKiB;
  const std::uint64_t text_size = job.options.raw_size.value_or(0);
  const std::uint64_t memory = decompression_memory({codec, text_size});
  const Bytes stream = read_whole(job, [&](std::uint64_t size) {
    if (size > (text_size + 1) * kMostPerByte) throw Error(ErrorCode::trailing_data);
    require_memory(memory + size, job.limits.for_any_work);
  });
  Bytes text;
  if (job.uses_reference()) {
    reference::decode_raw(codec, stream, text_size, text);
  } else {
    text = with_control::decode_raw(codec, stream, text_size, job.progress.control());
  }
  job.sink()(text);
}

}  // namespace

void code_bare_stream(Job& job) {
  const Codec codec = job.options.chosen_codec();
  if (job.format == Format::zip98)
    return job.compresses() ? write_zip98(job, codec) : read_zip98(job);
  job.compresses() ? write_raw(job, codec) : read_raw(job, codec);
}

}  // namespace pmzip::cli
