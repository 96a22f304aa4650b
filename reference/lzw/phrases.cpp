#include "reference/lzw/phrases.hpp"

#include <map>
#include <utility>

#include "reference/coders/primitives.hpp"

namespace pmzip::reference {
namespace {

// §3.2. A piece of the text, whose last byte a decoder may not have yet.
struct Entry {
  std::size_t start = 0;
  std::size_t length = 0;
};

constexpr std::size_t kEscape = 0;  // the index of the empty string

struct Dictionary {
  std::vector<Entry> entries{Entry{}};
  // For the encoder's search alone: the index of an entry, by the index of the entry that is one
  // byte shorter and by that byte.
  std::map<std::pair<std::size_t, std::uint8_t>, std::size_t> extensions;
};

class Dictionaries {
 public:
  explicit Dictionaries(std::size_t limit) : limit_(limit) {}

  Dictionary& of(const Bytes& context) { return by_context_[context]; }

  // §3.3. Entry `index` was coded at `position`; gives the index of the new entry.
  std::size_t grow(Dictionary& dictionary, std::size_t index, std::size_t position) {
    dictionary.entries.push_back({position, dictionary.entries[index].length + 1});
    ++added_;
    return dictionary.entries.size() - 1;
  }

  // §3.4
  void clear_if_full() {
    if (added_ < limit_) return;
    by_context_.clear();
    added_ = 0;
  }

 private:
  std::size_t limit_;
  std::map<Bytes, Dictionary> by_context_;
  std::size_t added_ = 0;
};

Step index_step(std::size_t position, const Bytes& context, const Dictionary& dictionary,
                std::size_t index) {
  return {.section = index == kEscape ? "lzw 4.1" : "lzw 4.2",
          .choice = index == kEscape ? "escape" : "match",
          .offset = position,
          .length = dictionary.entries[index].length,
          .order = static_cast<int>(context.size()),
          .fields = {{"index", index}, {"entries", dictionary.entries.size()}}};
}

// §5
class Encoder {
 public:
  Encoder(const LzwScheme& scheme, ByteView text, Trace& trace)
      : scheme_(scheme), text_(text), dictionaries_(scheme.entries), bits_(trace), trace_(trace) {}

  Bytes encode() {
    for (std::size_t position = 0; position < text_.size();) {
      position += encode_phrase(position);
      dictionaries_.clear_if_full();
    }
    return bits_.finish();
  }

 private:
  // Gives the length of the phrase.
  std::size_t encode_phrase(std::size_t position) {
    for (const Bytes& context : scheme_.contexts(text_.first(position))) {
      Dictionary& dictionary = dictionaries_.of(context);
      const std::size_t index = longest_match(dictionary, position);
      write_index(index, dictionary.entries.size());
      trace_.step(index_step(position, context, dictionary, index));

      const std::size_t length = dictionary.entries[index].length;
      const std::size_t grown = dictionaries_.grow(dictionary, index, position);
      if (position + length < text_.size()) {
        dictionary.extensions[{index, text_[position + length]}] = grown;
      }
      if (index != kEscape) return length;
    }
    bits_.write(text_[position], 8);
    trace_.step(literal_step("lzw 4.3", position, text_[position]));
    return 1;
  }

  std::size_t longest_match(const Dictionary& dictionary, std::size_t position) const {
    std::size_t index = kEscape;
    for (const std::uint8_t byte : text_.subspan(position)) {
      const auto longer = dictionary.extensions.find({index, byte});
      if (longer == dictionary.extensions.end()) break;
      index = longer->second;
    }
    return index;
  }

  // §4
  void write_index(std::size_t index, std::size_t count) {
    if (scheme_.flat) {
      bits_.write_flat(index, count);
    } else {
      bits_.write_phased(index, count);
    }
  }

  const LzwScheme& scheme_;
  ByteView text_;
  Dictionaries dictionaries_;
  BitWriter bits_;
  Trace& trace_;
};

// §6
class Decoder {
 public:
  Decoder(const LzwScheme& scheme, ByteView stream, std::size_t size, Bytes& text, Trace& trace)
      : scheme_(scheme),
        size_(size),
        text_(text),
        dictionaries_(scheme.entries),
        bits_(stream, trace),
        trace_(trace) {}

  void decode() {
    while (text_.size() < size_) {
      decode_phrase();
      dictionaries_.clear_if_full();
    }
    bits_.finish();
  }

 private:
  void decode_phrase() {
    const std::size_t position = text_.size();
    for (const Bytes& context : scheme_.contexts(text_)) {
      Dictionary& dictionary = dictionaries_.of(context);
      const std::size_t index = read_index(dictionary.entries.size());
      copy(dictionary.entries[index]);
      trace_.step(index_step(position, context, dictionary, index));
      dictionaries_.grow(dictionary, index, position);
      if (index != kEscape) return;
    }
    text_.push_back(static_cast<std::uint8_t>(bits_.read(8)));
    trace_.step(literal_step("lzw 4.3", position, text_.back()));
  }

  // §4, §6.3
  std::size_t read_index(std::size_t count) {
    const std::size_t index = scheme_.flat ? bits_.read_flat(count) : bits_.read_phased(count);
    if (index >= count) throw Violation(ErrorCode::bad_index, "lzw 6.3");
    return index;
  }

  // §6.1. Byte by byte, for a pending last byte is the first one that this loop appends.
  void copy(Entry entry) {
    if (text_.size() + entry.length > size_) throw Violation(ErrorCode::overshoot, "lzw 6.3");
    for (std::size_t done = 0; done < entry.length; ++done) {
      text_.push_back(text_[entry.start + done]);
    }
  }

  const LzwScheme& scheme_;
  std::size_t size_;
  Bytes& text_;
  Dictionaries dictionaries_;
  BitReader bits_;
  Trace& trace_;
};

}  // namespace

Bytes encode_lzw_phrases(const LzwScheme& scheme, ByteView text, Trace& trace) {
  return Encoder(scheme, text, trace).encode();
}

void decode_lzw_phrases(const LzwScheme& scheme, ByteView stream, std::size_t size, Bytes& text,
                        Trace& trace) {
  Decoder(scheme, stream, size, text, trace).decode();
}

}  // namespace pmzip::reference
