#pragma once

// spec/lzw.md §3.2 to §3.4: the phrases that each context has learnt.

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "pmzip/bytes.hpp"

namespace pmzip::reference::lzw {

// §3.2: an entry is a piece of the text. Keeping its place rather than its bytes lets a decoder add
// it before the last byte is known.
struct Entry {
  std::size_t start = 0;
  std::size_t length = 0;
  // The index of the entry that this one extends by a byte.
  std::size_t parent = 0;
};

// §4.1: every dictionary starts with the empty string, and to name it is to escape.
constexpr std::size_t kEscape = 0;

struct Dictionary {
  // §5: gives the index of the longest entry that `rest` begins with. Each entry extends another by
  // one byte, so the search walks down from the empty string.
  std::size_t longest_match(ByteView rest) const {
    std::size_t index = kEscape;
    for (const std::uint8_t byte : rest) {
      const auto longer = extensions.find({index, byte});
      if (longer == extensions.end()) break;
      index = longer->second;
    }
    return index;
  }

  std::vector<Entry> entries{Entry{}};
  // The index of an entry, by its parent and its last byte. Only an encoder fills this in.
  std::map<std::pair<std::size_t, std::uint8_t>, std::size_t> extensions;
};

class Dictionaries {
 public:
  Dictionary& of(const Bytes& context) {
    return by_context_[std::string(context.begin(), context.end())];
  }

  // §3.4: the entries that all dictionaries together have gained.
  std::size_t count() const { return count_; }

  // §3.3: entry `index` was coded at `position`, so the dictionary learns it together with the byte
  // that follows. After an escape that is a single byte. Gives the index of the new entry.
  std::size_t grow(Dictionary& dictionary, std::size_t index, std::size_t position) {
    dictionary.entries.push_back({position, dictionary.entries[index].length + 1, index});
    ++count_;
    return dictionary.entries.size() - 1;
  }

  void clear() { *this = {}; }

 private:
  std::unordered_map<std::string, Dictionary> by_context_;
  std::size_t count_ = 0;
};

}  // namespace pmzip::reference::lzw
