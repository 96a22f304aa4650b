#pragma once

#include <cstddef>

#include "common/settings/lzfg.hpp"
#include "reference/lzfg/trie.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::lzfg {

// Tells the trace the steps of a text, and the rules that they meet. It decides no bit. Each step
// is at `position` of `text`, which reaches at least to the step's end.
class Reporter {
 public:
  Reporter(const settings::Lzfg& settings, std::size_t size, Trace& trace)
      : settings_(settings), size_(size), trace_(trace) {}

  // A match or an escape has been coded, and its trie has not yet been updated.
  void place(ByteView text, std::size_t position, std::size_t order, const Trie& trie, Place place);
  void run(std::size_t position, std::size_t length);
  void literal(ByteView text, std::size_t position) const;

 private:
  void escape(std::size_t position, std::size_t order, const Trie& trie) const;
  void match(ByteView text, std::size_t position, std::size_t order, std::size_t length) const;
  void node_match(const Step& step, const Trie& trie, Place place) const;
  void leaf_match(const Step& step, const Trie& trie, Place place) const;

  settings::Lzfg settings_;
  std::size_t size_;
  Trace& trace_;
  // The length of the run just before, or 0 after a match.
  std::size_t last_run_ = 0;
};

}  // namespace pmzip::reference::lzfg
