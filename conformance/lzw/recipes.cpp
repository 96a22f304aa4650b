#include "conformance/vectors.hpp"

namespace pmzip::conformance {
namespace {

// 01100001 is the literal a, and 01100010 is b.

Vectors encoder_choices() {
  const Bytes run(40, 'a');
  const ByteView verse = bytes_of("to be or not to be, to be or not to be, or not");
  return {
      encoded("lzw", "pending", run,
              "Every match but the first and the last is the pending entry."),
      encoded("lzw", "end-of-text", bytes_of("aaaaaa"),
              "The last match is aa, since the entry aaa is longer than the rest of the text."),
      encoded("lzw:code=flat", "flat", verse, "Indices in the flat code."),
      encoded("lzw:entries=4", "clearing", run,
              "Every fourth phrase clears the dictionary, and the pending entry with it."),
      encoded("lzw:entries=2", "least-entries", run,
              "Literals and matches of one byte take turns."),
      encoded("lzw-pm", "pending", run, "Matches at order 2 that are the pending entry."),
      encoded("lzw-pm:order=1", "pending-elsewhere", bytes_of("abababacabababac"),
              "Pending bytes come from matches in other dictionaries, and from a literal."),
      encoded("lzw-pm:code=flat", "flat", verse, "Indices in the flat code."),
      encoded("lzw-pm:order=4", "order4", verse, "Contexts of up to four bytes."),
      encoded("lzw-pm:order=4", "zero-start", Bytes{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0},
              "The start of the text is no context of zeros, and zeros of each order differ."),
      encoded("lzw-pm:entries=7", "clearing", run,
              "The first phrase after a clearing still has all its contexts, and adds to each."),
      encoded("lzw-pm:order=4,entries=2", "count-passes-limit", verse,
              "A phrase adds up to five entries, and only then are the dictionaries cleared."),
  };
}

Vectors other_choices() {
  return {
      accepted("lzw", "duplicate-literal", from_bits("01100001 0 01100001 11"), bytes_of("aaa"),
               "A needless escape adds a second entry a, and the last phrase codes that one."),
      accepted("lzw", "duplicate-pending", from_bits("01100001 1 10 11"), bytes_of("aaaaa"),
               "A short match adds a second entry aa, which is coded while it is pending."),
      accepted("lzw:entries=3", "duplicates-count",
               from_bits("01100001 0 01100001 0 01100001 01100010"), bytes_of("aaab"),
               "Three literals a fill the dictionary, so the escape before b takes no bits."),
      accepted("lzw-pm:order=1", "duplicates", from_bits("01100001 0 01100001 0 11 11"),
               bytes_of("aaaa"),
               "Needless escapes add a second entry a at orders 0 and 1, and both are coded."),
      accepted("lzw-pm:order=1", "pending-after-escape", from_bits("01100001 1 0 11"),
               bytes_of("aaaa"),
               "A match at order 0, then a needless escape to the entry that it left pending."),
  };
}

Vectors rejections() {
  using enum ErrorCode;
  return {
      rejected("lzw:code=flat", "index", from_bits("01100001 0 01100010 11"), 3, bad_index,
               "lzw 6.3", "After the literals a and b, index 3 among 3."),
      rejected("lzw", "overshoot", from_bits("01100001 1 11"), 3, overshoot, "lzw 6.3",
               "After aa, the pending entry aa, in a text of 3 bytes."),
      rejected("lzw:code=flat", "far-index", from_bits("01100001 1 10 11 110"), 8, bad_index,
               "lzw 6.3", "After seven times a, index 6 among 5."),
      rejected("lzw", "far-overshoot", from_bits("01100001 1 11 11"), 5, overshoot, "lzw 6.3",
               "After aaaa, the pending entry aaa, in a text of 5 bytes."),
      rejected("lzw", "byte-without-padding", {'a', 0}, 1, trailing_data, "primitives 2.3",
               "The text a, which needs no padding, and then a zero byte."),
      rejected("lzw", "cut-literal", from_bits("01100001 0 0110001"), 2, truncated,
               "primitives 2.2", "The second literal lacks its last bit."),
      rejected("lzw", "cut-index", from_bits("01100001 1 10 01 01 1"), 6, truncated,
               "primitives 2.2", "After five times a, a stream that ends inside an index."),
      rejected("lzw", "padding", from_bits("01100001 1 0000001"), 2, bad_padding, "primitives 2.3",
               "The text aa, with a one bit in the padding."),
      rejected("lzw-pm:order=1,code=flat", "index", from_bits("01100001 1 1 11"), 5, bad_index,
               "lzw 6.3", "After aaa, index 3 among 3 at order 1."),
      rejected("lzw-pm:order=1", "overshoot", from_bits("01100001 1 1 11"), 4, overshoot, "lzw 6.3",
               "After aaa, the pending entry aa at order 1, in a text of 4 bytes."),
      rejected("lzw-pm:order=1,code=flat", "far-index", from_bits("01100001 1 1 10 11 110"), 9,
               bad_index, "lzw 6.3", "After eight times a, index 6 among 5 at order 1."),
      rejected("lzw-pm", "far-overshoot", from_bits("01100001 1 1 1 11 11"), 7, overshoot,
               "lzw 6.3",
               "After six times a, the pending entry aaa at order 2, in a text of 7 bytes."),
      rejected("lzw-pm", "byte-without-padding", {'a', 0}, 1, trailing_data, "primitives 2.3",
               "The text a, which needs no padding, and then a zero byte."),
      rejected("lzw-pm", "padding", from_bits("01100001 1 1"), 2, bad_padding, "primitives 2.3",
               "The text aa, with a one bit in the padding."),
  };
}

}  // namespace

Vectors lzw_vectors() {
  Vectors all = encoder_choices();
  for (Vector& vector : other_choices()) all.push_back(std::move(vector));
  for (Vector& vector : rejections()) all.push_back(std::move(vector));
  return all;
}

}  // namespace pmzip::conformance
