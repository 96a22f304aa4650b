#include "reference/lzw/phrases.hpp"

#include "reference/coders/primitives.hpp"
#include "reference/lzw/dictionaries.hpp"
#include "reference/lzw/reporter.hpp"
#include "reference/lzw/rules.hpp"

namespace pmzip::reference::lzw {
namespace {

// §3.4: to bound the memory, all dictionaries start afresh once they hold enough entries. This is
// tested only between phrases, and both sides can tell, so nothing is written for it.
void clear_if_full(Dictionaries& dictionaries, const Scheme& scheme) {
  if (dictionaries.count() >= scheme.entries) dictionaries.clear();
}

// §5: a phrase is the longest entry of the first dictionary that has one, or else a literal.
class Encoder {
 public:
  Encoder(const Scheme& scheme, ByteView text, Trace& trace)
      : scheme_(scheme),
        text_(text),
        bits_(trace),
        report_(dictionaries_, scheme.entries, text.size(), trace) {}

  Bytes encode() {
    for (std::size_t position = 0; position < text_.size();) {
      position += encode_phrase(position);
      report_.phrase_end(position);
      clear_if_full(dictionaries_, scheme_);
    }
    return bits_.finish();
  }

 private:
  // Gives the length of the phrase.
  std::size_t encode_phrase(std::size_t position) {
    for (const Bytes& context : scheme_.contexts(text_.first(position))) {
      Dictionary& dictionary = dictionaries_.of(context);
      const std::size_t index = dictionary.longest_match(text_.subspan(position));
      report_.search(position, dictionary, index);
      write_index(index, dictionary.entries.size());
      report_.index(position, context, dictionary, index);

      const std::size_t length = dictionary.entries[index].length;
      const std::size_t grown = dictionaries_.grow(dictionary, index, position);
      if (position + length < text_.size()) {
        dictionary.extensions[{index, text_[position + length]}] = grown;
      }
      if (index != kEscape) return length;
    }
    bits_.write(text_[position], 8);
    report_.literal(position, text_[position]);
    return 1;
  }

  // §4: an index is coded among the entries of its own dictionary, so a small one is cheap.
  void write_index(std::size_t index, std::size_t count) {
    if (scheme_.flat) {
      bits_.write_flat(index, count);
    } else {
      bits_.write_phased(index, count);
    }
  }

  const Scheme& scheme_;
  ByteView text_;
  Dictionaries dictionaries_;
  BitWriter bits_;
  Reporter report_;
};

// §6: grows the same dictionaries from the indices alone. It never searches one, and so accepts
// phrases that an encoder would not have chosen.
class Decoder {
 public:
  Decoder(const Scheme& scheme, ByteView stream, std::size_t size, Bytes& text, Trace& trace)
      : scheme_(scheme),
        size_(size),
        text_(text),
        bits_(stream, trace),
        trace_(trace),
        report_(dictionaries_, scheme.entries, size, trace) {}

  void decode() {
    while (text_.size() < size_) {
      decode_phrase();
      report_.phrase_end(text_.size());
      clear_if_full(dictionaries_, scheme_);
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
      report_.copy(text_, dictionary, index);
      report_.index(position, context, dictionary, index);
      dictionaries_.grow(dictionary, index, position);
      if (index != kEscape) return;
    }
    text_.push_back(static_cast<std::uint8_t>(bits_.read(8)));
    report_.literal(position, text_.back());
  }

  // §6.3: the flat code has codewords to spare, which name no entry.
  std::size_t read_index(std::size_t count) {
    const std::size_t index = scheme_.flat ? bits_.read_flat(count) : bits_.read_phased(count);
    if (index >= count) {
      trace_.reject(index == count ? kRules["lzw.index_just_past"] : kRules["lzw.bad_index"],
                    ErrorCode::bad_index);
    }
    return index;
  }

  // §6.1: the entry that the previous match added ends with the first byte of this phrase. Copying
  // byte by byte appends that byte before it is read, even if this phrase is that very entry.
  void copy(Entry entry) {
    const std::size_t end = text_.size() + entry.length;
    if (end > size_) {
      trace_.reject(end == size_ + 1 ? kRules["lzw.overshoot_by_one"] : kRules["lzw.overshoot"],
                    ErrorCode::overshoot);
    }
    for (std::size_t done = 0; done < entry.length; ++done) {
      text_.push_back(text_[entry.start + done]);
    }
  }

  const Scheme& scheme_;
  std::size_t size_;
  Bytes& text_;
  Dictionaries dictionaries_;
  BitReader bits_;
  Trace& trace_;
  Reporter report_;
};

}  // namespace

Bytes encode_phrases(const Scheme& scheme, ByteView text, Trace& trace) {
  return Encoder(scheme, text, trace).encode();
}

void decode_phrases(const Scheme& scheme, ByteView stream, std::size_t size, Bytes& text,
                    Trace& trace) {
  Decoder(scheme, stream, size, text, trace).decode();
}

}  // namespace pmzip::reference::lzw
