#include "library/c_api/options.hpp"

#include "common/limits.hpp"
#include "library/levels.hpp"
#include "pmzip/levels.hpp"

namespace {

template <class Change>
pmzip_status change_options(pmzip_options* options, Change change) {
  if (options == nullptr) return PMZIP_ERROR_BAD_ARGUMENT;
  return pmzip::c_api::guard(change, &options->error);
}

}  // namespace

const pmzip_options& pmzip_options::or_defaults(const pmzip_options* options) {
  static const pmzip_options kDefaults;
  return options != nullptr ? *options : kDefaults;
}

pmzip::Codec pmzip_options::raw_codec() const {
  return codec ? *codec
               : pmzip::library::original_level_codec(level.value_or(pmzip::kDefaultLevel));
}

pmzip::Codec pmzip_options::zip98_codec() const {
  return codec || level ? raw_codec() : pmzip::Codec::parse("ppmii");
}

void pmzip_options::require_no_dictionary() const {
  if (!dictionary) return;
  throw pmzip::Error(pmzip::ErrorCode::bad_argument, "only frames and messages use a dictionary");
}

pmzip::CompressOptions pmzip_options::for_compression() const {
  const int chosen = level.value_or(pmzip::kDefaultLevel);
  return {codec ? *codec : pmzip::level_codec_within(chosen, block_size, memory_limit), block_size,
          threads, memory_limit};
}

pmzip::DecompressOptions pmzip_options::for_decompression() const {
  return {threads, memory_limit, max_size};
}

pmzip::Control pmzip_options::control() const {
  pmzip::Control made;
  if (progress == nullptr) return made;
  made.set_listener([function = progress, context = progress_context](const pmzip::Progress& now) {
    if (function(context, now.input, now.output) != 0) {
      throw pmzip::Error(pmzip::ErrorCode::cancelled);
    }
  });
  return made;
}

pmzip_options* pmzip_options_new() {
  pmzip_options* options = nullptr;
  pmzip::c_api::guard([&] { options = new pmzip_options; });
  return options;
}

void pmzip_options_free(pmzip_options* options) { delete options; }

pmzip_status pmzip_options_set_level(pmzip_options* options, int level) {
  return change_options(options, [&] {
    pmzip::level_codec(level);  // refuses a level that does not exist
    options->level = level;
    options->codec.reset();
  });
}

pmzip_status pmzip_options_set_codec(pmzip_options* options, const char* codec) {
  return change_options(options, [&] {
    options->codec = pmzip::Codec::parse(&pmzip::c_api::required(codec));
    options->level.reset();
  });
}

pmzip_status pmzip_options_set_block_size(pmzip_options* options, uint64_t bytes) {
  return change_options(options, [&] {
    pmzip::require_block_size(bytes);
    options->block_size = bytes;
  });
}

pmzip_status pmzip_options_set_threads(pmzip_options* options, unsigned threads) {
  return change_options(options, [&] { options->threads = threads; });
}

pmzip_status pmzip_options_set_memory_limit(pmzip_options* options, uint64_t bytes) {
  return change_options(options, [&] { options->memory_limit = bytes; });
}

pmzip_status pmzip_options_set_max_size(pmzip_options* options, uint64_t bytes) {
  return change_options(options, [&] { options->max_size = bytes; });
}

pmzip_status pmzip_options_set_progress(pmzip_options* options, pmzip_progress_function function,
                                        void* context) {
  return change_options(options, [&] {
    options->progress = function;
    options->progress_context = context;
  });
}

const char* pmzip_options_error(const pmzip_options* options) {
  return options != nullptr ? options->error.data() : "";
}
