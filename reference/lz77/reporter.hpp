#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "reference/lz77/dictionaries.hpp"
#include "reference/lz77/occurrences.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::lz77 {

// Tells the trace the steps of one buffer, and the rules that they meet. It decides no bit.
// Positions count from the buffer's start.
class Reporter {
 public:
  // The buffer begins at `start` in a text of `size` bytes.
  Reporter(const settings::Lz77& settings, std::size_t start, std::size_t size, Trace& trace);

  void phrase(const std::vector<Dictionary*>& dictionaries) const;
  void escape(std::size_t position, const Dictionary& dictionary) const;
  // `before` is the buffer up to the match.
  void match(ByteView before, const Dictionary& dictionary, Match match) const;
  void literal(std::size_t position, std::uint8_t byte) const;
  // What an encoder passed over to come to `best`. `rest` is the text from the buffer's start on.
  void search(ByteView rest, std::size_t position, const Dictionary& dictionary,
              std::optional<Match> best, Occurrences& occurrences) const;

 private:
  settings::Lz77 settings_;
  std::size_t start_;
  std::size_t size_;
  std::size_t buffer_size_;
  Trace& trace_;
};

}  // namespace pmzip::reference::lz77
