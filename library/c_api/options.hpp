#pragma once

#include <optional>

#include "library/c_api/guard.hpp"
#include "pmzip/dictionary.hpp"

struct pmzip_options {
  // `options`, or the defaults for NULL.
  static const pmzip_options& or_defaults(const pmzip_options* options);

  // A raw stream does not name its codec, so there a level must always mean the same one.
  pmzip::Codec raw_codec() const;
  pmzip::Codec zip98_codec() const;
  // For raw and zip98 streams, which would silently do without it.
  void require_no_dictionary() const;
  pmzip::CompressOptions for_compression() const;
  pmzip::DecompressOptions for_decompression() const;
  // A new one for each piece of work, which calls the progress function.
  pmzip::Control control() const;

  // At most one is set: the caller's last choice. Each format has its own default.
  std::optional<int> level;
  std::optional<pmzip::Codec> codec;
  std::optional<pmzip::Dictionary> dictionary;
  std::uint64_t block_size = pmzip::kDefaultBlockSize;
  unsigned threads = 1;
  std::uint64_t memory_limit = pmzip::kNoLimit;
  std::uint64_t max_size = pmzip::kNoLimit;
  pmzip_progress_function progress = nullptr;
  void* progress_context = nullptr;
  pmzip::c_api::Message error{};
};
