#pragma once

#include <cstdint>

#include "reference/phrase/dictionary.hpp"

namespace pmzip::reference::phrase {

// What the stream is to say of a match: spec/phrase.md §7.2 and §8.
struct Naming {
  int match_class = 0;
  std::uint64_t offset = 0;
  Position value = 0;
};

// Decides what is coded. This one has no wishes, and serves a decoder, which would ignore them.
class Author {
 public:
  virtual ~Author() = default;

  // Is asked once for each phrase.
  virtual std::uint8_t literal(const Window&, const Lane&) { return 0; }
  virtual Naming match(const Window&, const Lane&, const Dictionary&) { return {}; }
};

}  // namespace pmzip::reference::phrase
