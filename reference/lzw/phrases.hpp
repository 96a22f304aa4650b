#pragma once

// spec/lzw.md §4 to §6: the coding of phrases, which spec/csd.md shares.

#include <cstddef>
#include <functional>
#include <vector>

#include "pmzip/bytes.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::lzw {

// What sets lzw, lzw-pm and csd apart.
struct Scheme {
  // The contexts of the phrase that follows the text `before`, in the order they are tried.
  std::function<std::vector<Bytes>(ByteView before)> contexts;
  bool flat = false;
  std::size_t entries = 0;
};

Bytes encode_phrases(const Scheme& scheme, ByteView text, Trace& trace);
void decode_phrases(const Scheme& scheme, ByteView stream, std::size_t size, Bytes& text,
                    Trace& trace);

}  // namespace pmzip::reference::lzw
