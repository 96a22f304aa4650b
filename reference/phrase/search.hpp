#pragma once

// spec/phrase.md §10: the encoder's choices.

#include "reference/phrase/author.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::phrase {

class Search : public Author {
 public:
  Search(ByteView text, const Trace& trace) : text_(text), trace_(trace) {}

  std::uint8_t literal(const Window& window, const Lane& lane) override;
  Naming match(const Window& window, const Lane& lane, const Dictionary& dictionary) override;

 private:
  struct Candidate {
    Naming naming;
    Position worth = 0;
  };

  std::uint8_t byte_at(const Window& window, Position position) const;
  Position common(const Window& window, const Lane& lane, Position source) const;
  Candidate longest_in(const Window& window, const Lane& lane, const Dictionary& dictionary) const;
  static Candidate named(const Dictionary& dictionary, Place place, Position length);

  ByteView text_;
  const Trace& trace_;
};

}  // namespace pmzip::reference::phrase
