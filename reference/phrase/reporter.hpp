#pragma once

#include <array>
#include <vector>

#include "reference/phrase/turn.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::phrase {

// Tells the trace of the steps, and of the rules that applied. It decides no bit.
class Reporter {
 public:
  Reporter(const Settings& settings, std::size_t size, const Window& window, Trace& trace)
      : settings_(settings), size_(size), window_(window), trace_(trace) {}

  void window(std::size_t phrases_in_segment);
  void round(const std::vector<Turn>& turns) const;
  void emptied(std::size_t leaves);
  void full_segment(std::size_t phrases) const;

  // Each of these comes before the lane's position moves on.
  void high(const Turn& turn);
  void literal(const Turn& turn, std::uint8_t byte);
  void match_class(const Turn& turn, std::uint64_t dictionary);
  void view(const Turn& turn, Position piece, const std::array<std::uint64_t, 8>& bytes) const;
  void match(const Turn& turn);
  void finish(const Turn& turn, bool has_grown) const;

 private:
  std::uint64_t offset_of(const Turn& turn) const { return window_.start() + turn.lane->position; }
  void tables() const;
  void value(const Turn& turn) const;
  void growth(const Turn& turn, bool has_grown) const;

  Settings settings_;
  std::size_t size_;
  const Window& window_;
  Trace& trace_;
  bool was_emptied_ = false;
};

}  // namespace pmzip::reference::phrase
