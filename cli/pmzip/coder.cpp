#include "cli/pmzip/coder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/pmzip/machine.hpp"
#include "cli/pmzip/messages/display.hpp"
#include "common/limits.hpp"
#include "pmzip/reference_frame.hpp"

namespace pmzip::cli {
namespace {

/// `check` sees the size, as expected and as it grows, and throws if it is too much.
Bytes read_whole(const Coder::Ends& ends, const std::function<void(std::uint64_t)>& check) {
  check(ends.source_size.value_or(0));
  Bytes whole;
  whole.reserve(ends.source_size.value_or(0));
  Bytes piece(256 * kKiB);
  while (const std::size_t count = ends.source(piece)) {
    check(whole.size() + count);
    whole.insert(whole.end(), piece.data(), piece.data() + count);
  }
  return whole;
}

std::uint64_t memory_limit_of(const Options& options) {
  const std::optional<std::uint64_t> given =
      options.mode == Mode::compress ? options.compression_limit : options.decompression_limit;
  return given ? *given : default_memory_limit();
}

}  // namespace

Coder::Coder(const Options& options)
    : options_(options),
      codec_(options.chosen_codec()),
      uses_reference_(options.engine == Engine::reference),
      threads_(thread_count(options.threads)),
      memory_limit_(memory_limit_of(options)) {}

void Coder::run(const Ends& ends) const {
  const bool encodes = options_.mode == Mode::compress;
  switch (options_.format) {
    case Format::pmz:
      return encodes ? encode_pmz(ends) : decode_pmz(ends);
    case Format::zip98:
      return encodes ? encode_zip98(ends) : decode_zip98(ends);
    case Format::raw:
      return encodes ? encode_raw(ends) : decode_raw(ends);
    case Format::seven_zip:
    case Format::zip:
      throw Error(ErrorCode::bad_argument, "an archive is not a single stream");
  }
}

void Coder::encode_pmz(const Ends& ends) const {
  const std::uint64_t block_size = options_.block_size;
  // Judged here if it can be, so that a refusal names the whole need and not that of a part.
  if (ends.source_size || uses_reference_) {
    const std::uint64_t largest = std::min(block_size, ends.source_size.value_or(block_size));
    require_memory(compression_memory({codec_, largest}));
  }
  if (uses_reference_) return reference::compress(ends.source, ends.sink, codec_, block_size);
  try {
    compress(ends.source, ends.sink, {codec_, block_size, threads_, memory_limit_});
  } catch (const Error& error) {
    if (error.code() == ErrorCode::memory_limit) {
      require_memory(compression_memory({codec_, block_size}));
    }
    throw;
  }
}

void Coder::decode_pmz(const Ends& ends) const {
  if (!uses_reference_) return decompress(ends.source, ends.sink, {threads_, memory_limit_});
  const auto judge = [this](const FrameHeader& header) {
    require_memory(decompression_memory(header));
  };
  reference::decompress(ends.source, ends.sink, {.on_header = judge});
}

void Coder::encode_zip98(const Ends& ends) const {
  require_memory(codec_.get("memory"));
  if (!uses_reference_) return pmzip::encode_zip98(codec_, ends.source, ends.sink);
  ends.sink(reference::encode_zip98(codec_, read_whole_text(ends)));
}

void Coder::decode_zip98(const Ends& ends) const {
  if (!uses_reference_) return pmzip::decode_zip98(ends.source, ends.sink, memory_limit_);
  const Bytes stream = read_whole(ends, [this](std::uint64_t size) { require_memory(size); });
  Bytes text;
  reference::decode_zip98(stream, std::min(kMaxRawSize, memory_limit_), text);
  ends.sink(text);
}

void Coder::encode_raw(const Ends& ends) const {
  const Bytes text = read_whole_text(ends);
  ends.sink(uses_reference_ ? reference::encode_raw(codec_, text)
                            : pmzip::encode_raw(codec_, text));
}

void Coder::decode_raw(const Ends& ends) const {
  // Far more than any codec spends on one byte, or on ending its stream.
  constexpr std::uint64_t kMostPerByte = kKiB;
  const std::uint64_t text_size = options_.raw_size.value_or(0);
  const std::uint64_t memory = decompression_memory({codec_, text_size});
  const Bytes stream = read_whole(ends, [&](std::uint64_t size) {
    if (size > (text_size + 1) * kMostPerByte) throw Error(ErrorCode::trailing_data);
    require_memory(memory + size);
  });
  if (!uses_reference_) return ends.sink(pmzip::decode_raw(codec_, stream, text_size));
  Bytes text;
  reference::decode_raw(codec_, stream, text_size, text);
  ends.sink(text);
}

Bytes Coder::read_whole_text(const Ends& ends) const {
  return read_whole(ends, [this](std::uint64_t size) {
    require_raw_size(size);
    require_memory(compression_memory({codec_, size}));
  });
}

void Coder::require_memory(std::uint64_t bytes) const {
  pmzip::require_memory(bytes, memory_limit_);
}

}  // namespace pmzip::cli
