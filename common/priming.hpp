#pragma once

// The limits of spec/priming.md, and the words for a dictionary that does not fit.

#include <string>

#include "pmzip/codec.hpp"
#include "pmzip/dictionary_id.hpp"

namespace pmzip {

inline bool is_primable(const CodecInfo& info) {
  return info.name == "blend" || info.name == "ppmii";
}

inline void require_primable(const CodecInfo& info) {
  if (is_primable(info)) return;
  throw Error(ErrorCode::bad_codec,
              std::string(info.name) + " cannot use a dictionary; blend and ppmii can");
}

inline void require_sample_size(std::uint64_t size) {
  if (size <= kMaxSampleSize) return;
  throw Error(ErrorCode::too_large, "a dictionary holds at most " + format_size(kMaxSampleSize));
}

inline void require_message_size(std::uint64_t size) {
  if (size <= kMaxRawSize) return;
  throw Error(ErrorCode::too_large, "a message holds at most " + format_size(kMaxRawSize));
}

// In 16 hexadecimal digits.
inline std::string hash_in_digits(const DictionaryId& id) {
  std::string digits;
  for (int shift = 60; shift >= 0; shift -= 4) digits += "0123456789abcdef"[id.hash >> shift & 15];
  return digits;
}

// "1200 bytes with the XXH3 00c0ffee00c0ffee".
inline std::string dictionary_in_words(const DictionaryId& id) {
  return std::to_string(id.size) + (id.size == 1 ? " byte" : " bytes") + " with the XXH3 " +
         hash_in_digits(id);
}

inline std::string missing_dictionary_cause(const DictionaryId& needed) {
  return "the data needs a dictionary of " + dictionary_in_words(needed) + ", and none was given";
}

inline std::string wrong_dictionary_cause(const DictionaryId& needed, const DictionaryId& given) {
  return "the data needs a dictionary of " + dictionary_in_words(needed) +
         ", and the one given is " + dictionary_in_words(given);
}

}  // namespace pmzip
