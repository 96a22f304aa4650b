// The C calls for dictionaries and messages.

#include "pmzip/dictionary.h"

#include <algorithm>

#include "common/limits.hpp"
#include "library/c_api/options.hpp"

struct pmzip_dictionary {
  pmzip::Dictionary dictionary;
};

pmzip_status pmzip_dictionary_new(const pmzip_options* options, const void* sample,
                                  size_t sample_size, pmzip_dictionary** dictionary) {
  using namespace pmzip::c_api;
  return guard([&] {
    required(dictionary) = nullptr;
    const pmzip_options& chosen = pmzip_options::or_defaults(options);
    const pmzip::Codec codec = chosen.level   ? pmzip::primed_level_codec(*chosen.level)
                               : chosen.codec ? *chosen.codec
                                              : pmzip::default_dictionary_codec();
    pmzip::require_memory(pmzip::with_dictionary::compression_memory({codec, 1}, sample_size),
                          chosen.memory_limit);
    *dictionary = new pmzip_dictionary{{input_of(sample, sample_size), codec, chosen.control()}};
  });
}

void pmzip_dictionary_free(pmzip_dictionary* dictionary) { delete dictionary; }

pmzip_status pmzip_compress_message(const pmzip_dictionary* dictionary, const void* text,
                                    size_t text_size, void* message, size_t* size) {
  using namespace pmzip::c_api;
  return guard([&] {
    const auto room = output_of(message, required(size));
    const pmzip::Bytes made = required(dictionary).dictionary.compress(input_of(text, text_size));
    *size = made.size();
    if (made.size() > room.size()) throw pmzip::Error(pmzip::ErrorCode::output_too_small);
    std::ranges::copy(made, room.begin());
  });
}

pmzip_status pmzip_decompress_message(const pmzip_dictionary* dictionary, const void* message,
                                      size_t message_size, void* text, size_t* size) {
  using namespace pmzip::c_api;
  const pmzip_status status = guard([&] {
    const auto room = output_of(text, required(size));
    const pmzip::Bytes made =
        required(dictionary).dictionary.decompress(input_of(message, message_size), room.size());
    std::ranges::copy(made, room.begin());
    *size = made.size();
  });
  const bool room_is_the_limit = status == PMZIP_ERROR_TOO_LARGE && *size < pmzip::kMaxRawSize;
  return room_is_the_limit ? PMZIP_ERROR_OUTPUT_TOO_SMALL : status;
}

pmzip_status pmzip_options_set_dictionary(pmzip_options* options,
                                          const pmzip_dictionary* dictionary) {
  if (options == nullptr) return PMZIP_ERROR_BAD_ARGUMENT;
  const auto change = [&] {
    options->dictionary.reset();
    if (dictionary != nullptr) options->dictionary = dictionary->dictionary;
  };
  return pmzip::c_api::guard(change, &options->error);
}
