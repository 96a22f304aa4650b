#include "conformance/vectors.hpp"

namespace pmzip::conformance {
namespace {

// 01100001 is the literal a, 01100010 is b and 01100011 is c.

Vectors encoder_choices() {
  const Bytes run(60, 'a');
  return {
      encoded("lz77", "earliest", bytes_of("ab1ab2ab3"),
              "The last ab matches at positions 0 and 3, and the earlier wins."),
      encoded("lz77", "longest", bytes_of("ab1abc2abc"),
              "The last abc matches two bytes at position 0 and three at 3, and the longer wins."),
      encoded("lz77", "tie-at-limit",
              bytes_of("0123456789abcdef-0123456789abcdef+/0123456789abcdef+"),
              "The third copy agrees with the second beyond 16 bytes, but the first still wins."),
      encoded("lz77", "run", run, "Matches of 16 bytes that overlap themselves."),
      encoded("lz77", "last-byte", bytes_of("abab-a"),
              "The last byte pays for an escape though no match could fit."),
      encoded("lz77:buffer=16", "buffers", run,
              "Matches stop at the end of each buffer, and the next starts with a bare literal."),
      encoded("lz77-pm:threshold1=3", "threshold-reached", bytes_of("a1a2a3a4"),
              "Order 1 is first used for the last byte, when its dictionary has 3 positions."),
      encoded("lz77-pm:threshold1=1", "highest-order-wins", bytes_of("abcd-xab+yx.yxabcd"),
              "Order 1 codes the last ab, though order 0 would match all of abcd."),
      encoded("lz77-pm:order=2,threshold1=1,threshold2=1", "order2-limit", run,
              "Matches at order 2 stop at 15 bytes."),
      encoded("lz77-pm:order=2,threshold2=1", "order1-skipped", bytes_of("ab1ab2ab1a"),
              "Order 2 escapes straight to order 0, since order 1 is below its threshold."),
      encoded("lz77-pm:order=2,threshold1=1,threshold2=1,buffer=16", "zero-start",
              Bytes{0, 1, 0, 0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 2},
              "The first positions of a buffer have no context: neither zeros nor earlier bytes."),
  };
}

Vectors other_choices() {
  return {
      accepted("lz77", "short-match", from_bits("01100001 0001 0001 00"), bytes_of("aaaaa"),
               "A literal, then two matches of 2 bytes where one of 4 would do."),
      accepted("lz77", "later-position",
               from_bits("01100001 0000 01100010 0001 0 0000 01100011 0001 010"),
               bytes_of("ababcab"), "The last ab is copied from position 2 rather than 0."),
      accepted("lz77", "needless-literals", from_bits("01100001 0000 01100001 0000 01100001"),
               bytes_of("aaa"), "Three literals, though the last two bytes have a match."),
      accepted("lz77-pm:threshold1=1", "needless-escape",
               from_bits("01100001 0000 01100001 0000 0001 0"), bytes_of("aaaa"),
               "Two literals, then an escape from order 1, which has a match, to one at order 0."),
      accepted("lz77-pm:threshold1=1", "index-inside-match", from_bits("01100001 0010 0001 10"),
               bytes_of("aaaaaa"),
               "A literal and a match of 3, then at order 1 the last position inside that match."),
  };
}

Vectors rejections() {
  using enum ErrorCode;
  return {
      rejected("lz77", "index", from_bits("01100001 0001 0001 11"), 5, bad_index, "lz77 6.2",
               "After aaa, a match with index 3 among 3."),
      rejected("lz77", "index-and-overshoot", from_bits("01100001 0001 0001 11"), 4, bad_index,
               "lz77 6.2", "After aaa, a match with index 3 among 3 that is also too long."),
      rejected("lz77", "overshoot", from_bits("01100001 0010"), 3, overshoot, "lz77 6.2",
               "A literal and a match of 3, in a text of 3 bytes."),
      rejected("lz77:buffer=16", "beyond-buffer", from_bits("01100001 1111"), 17, bad_length,
               "lz77 6.2", "A literal and a match of 16, in a buffer of 16 bytes."),
      rejected("lz77:buffer=16", "beyond-buffer-and-text", from_bits("01100001 0001 1111 00"), 17,
               overshoot, "lz77 6.2", "After aaa, a match of 16 that leaves buffer and text."),
      rejected("lz77", "cut-index", from_bits("01100001 0001 0001"), 4, truncated, "primitives 2.2",
               "After aaa, a length that would overshoot; the stream ends before its index."),
      rejected("lz77", "padding", from_bits("01100001 0001 0001"), 3, bad_padding, "primitives 2.3",
               "The text aaa, with a one bit in the padding."),
      rejected("lz77-pm:threshold1=3", "index", from_bits("01100001 0010 0001 11"), 6, bad_index,
               "lz77 6.2", "After aaaa, index 3 at order 1, whose dictionary has 3 positions."),
      rejected("lz77-pm:threshold1=1", "overshoot", from_bits("01100001 0001 0001 0"), 4, overshoot,
               "lz77 6.2", "After aaa, a match of 2 at order 1, in a text of 4 bytes."),
      rejected("lz77-pm:order=2,threshold2=1", "order2-length", from_bits("01100001 0001 1111"), 19,
               bad_length, "lz77 6.2", "After aaa, a match of 16 at order 2."),
      rejected("lz77-pm:order=2,threshold2=1", "order2-overshoot", from_bits("01100001 0001 1111"),
               18, overshoot, "lz77 6.2",
               "After aaa, a match of 16 at order 2 with 15 bytes left."),
      rejected("lz77-pm:buffer=16", "beyond-buffer", from_bits("01100001 1111"), 17, bad_length,
               "lz77 6.2", "A literal and a match of 16, in a buffer of 16 bytes."),
      rejected("lz77-pm", "padding", from_bits("01100001 0001 1000"), 3, bad_padding,
               "primitives 2.3", "The text aaa, with a one bit in the padding."),
  };
}

// Faults that go further than one past a limit, and the least that counts as trailing data.
Vectors edge_rejections(const std::string& name) {
  using enum ErrorCode;
  return {
      rejected(name, "far-index", from_bits("01100001 0011 0001 110"), 7, bad_index, "lz77 6.2",
               "After aaaaa, a match with index 6 among 5."),
      rejected(name, "far-overshoot", from_bits("01100001 0011"), 3, overshoot, "lz77 6.2",
               "A literal and a match of 4, in a text of 3 bytes."),
      rejected(name, "byte-without-padding", {'a', 0}, 1, trailing_data, "primitives 2.3",
               "The text a, which needs no padding, and then a zero byte."),
  };
}

}  // namespace

Vectors lz77_vectors() {
  Vectors all;
  for (const Vectors& some : {encoder_choices(), other_choices(), rejections(),
                              edge_rejections("lz77"), edge_rejections("lz77-pm")}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

}  // namespace pmzip::conformance
