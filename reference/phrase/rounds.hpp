#pragma once

// spec/phrase.md §5 to §9, which are the same for an encoder and a decoder.

#include <unordered_map>
#include <vector>

#include "reference/phrase/models.hpp"
#include "reference/phrase/reporter.hpp"
#include "reference/phrase/turn.hpp"

namespace pmzip::reference::phrase {

class Rounds {
 public:
  // For a text of `size` bytes.
  Rounds(const Settings& settings, std::size_t size, Author& author, AnsCoder& coder, Trace& trace);

  // Appends the text to `text`, which starts empty, as far as it has no gap after each round.
  void code(Bytes& text);

 private:
  void code_window(Bytes& text);
  std::vector<Turn> start_round(std::vector<Lane>& lanes);
  void end_round();

  void code_high(Turn& turn);
  void code_low(Turn& turn);
  std::vector<Narrow> literal_narrows(const Lane& lane, std::uint64_t step) const;
  std::uint64_t literal_context(const Lane& lane) const;

  void code_class(Turn& turn);
  void name_repeat(Turn& turn);
  void name_vertex(Turn& turn);

  void code_length(Turn& turn);
  Position code_value(const Turn& turn);
  int code_piece(const Turn& turn, Position piece, int wanted);

  void finish_phrase(const Turn& turn);
  void grow(const Turn& turn, Position position);

  Settings settings_;
  std::size_t size_;
  Author& author_;
  AnsCoder& coder_;
  Trace& trace_;
  Models models_;
  Window window_;
  Reporter report_;
  // One that is absent is empty.
  std::unordered_map<std::uint64_t, Dictionary> dictionaries_;
  std::size_t leaves_ = 0;
  std::uint64_t round_ = 0;
  std::size_t phrases_in_segment_ = 0;
};

}  // namespace pmzip::reference::phrase
