#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "reference/lz77_variants/dictionaries.hpp"
#include "reference/lz77_variants/fields.hpp"
#include "reference/lz77_variants/finder.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::lz77_variants {

// Tells the trace the steps of one buffer, and the rules that they meet. It decides no bit.
class Reporter {
 public:
  // The buffer begins at `start` in a text of `size` bytes.
  Reporter(const Settings& settings, std::size_t start, std::size_t size, Trace& trace);

  // Begins the phrase that the other calls are about.
  void phrase(std::size_t position, const std::vector<const Dictionary*>& dictionaries);
  // What an encoder passed over to come to `best`. `rest` is the text from the buffer's start on.
  void search(ByteView rest, const Dictionary& dictionary, std::optional<Match> best,
              Finder& finder) const;
  // A match, or else an escape. `buffer` reaches at least to the phrase.
  void choice(ByteView buffer, const Dictionary& dictionary, std::optional<Match> match) const;
  void literal(std::uint8_t byte) const;

 private:
  void escape_rules(const Dictionary& dictionary) const;
  void length_rules(std::size_t order, std::size_t length) const;
  void source_rules(const Dictionary& dictionary, Match match) const;
  void context_rules(ByteView context, const Dictionary& dictionary, std::size_t from) const;

  Settings settings_;
  std::size_t start_;
  std::size_t size_;
  std::size_t buffer_size_;
  Trace& trace_;
  std::size_t position_ = 0;  // of the phrase, from the buffer's start
};

}  // namespace pmzip::reference::lz77_variants
