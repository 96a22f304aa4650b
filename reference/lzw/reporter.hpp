#pragma once

#include <cstddef>
#include <cstdint>
#include <map>

#include "reference/lzw/dictionaries.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::lzw {

// Tells the trace the steps of a text, and the rules that they meet. It decides no bit.
class Reporter {
 public:
  // `limit` is the setting `entries`, and `size` that of the text.
  Reporter(const Dictionaries& dictionaries, std::size_t limit, std::size_t size, Trace& trace)
      : dictionaries_(dictionaries), limit_(limit), size_(size), trace_(trace) {}

  // An index has been coded, and its dictionary has not yet grown.
  void index(std::size_t position, const Bytes& context, const Dictionary& dictionary,
             std::size_t index);
  void literal(std::size_t position, std::uint8_t byte);
  // The phrase before `position` is over, and the dictionaries have not yet been cleared.
  void phrase_end(std::size_t position);

  // An encoder has found this entry to be the longest at `position`.
  void search(std::size_t position, const Dictionary& dictionary, std::size_t index) const;
  // A decoder has appended this entry to `text`.
  void copy(ByteView text, const Dictionary& dictionary, std::size_t index);

 private:
  void match(std::size_t position, const Bytes& context, const Dictionary& dictionary,
             std::size_t index) const;

  // The entries of one dictionary that a decoder has compared so far, by parent and last byte.
  struct Compared {
    std::size_t count = 1;
    decltype(Dictionary::extensions) earliest;
  };

  const Dictionaries& dictionaries_;
  std::size_t limit_;
  std::size_t size_;
  Trace& trace_;
  bool after_match_ = false;
  std::size_t clearings_ = 0;
  std::size_t cleared_at_ = 0;
  std::map<const Dictionary*, Compared> compared_;
};

}  // namespace pmzip::reference::lzw
