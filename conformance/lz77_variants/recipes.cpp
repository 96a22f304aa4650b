#include <string>

#include "conformance/vectors.hpp"

namespace pmzip::conformance {
namespace {

std::string variant_with(std::string_view settings) {
  return std::string("lz77-variants:").append(settings);
}

// The literal a and a match of 2 at order 0, and then these bits. After that start, the
// dictionaries of orders 0, 1 and 2 have 3, 2 and 1 positions.
Bytes after_aaa(std::string_view bits) {
  return from_bits(std::string("01100001 0001").append(bits));
}

Vectors window_choices() {
  const std::string order0 = variant_with("order=0,window=16");
  const std::string order1 = variant_with("threshold1=1,window=16");
  const Bytes run(60, 'a');
  return {
      encoded(order0, "oldest-position", bytes_of("xyz-------------xyz"),
              "The second xyz is 16 bytes after the first, which is just in the window."),
      encoded(order0, "position-left", bytes_of("xyz--------------xyz"),
              "The second xyz is 17 bytes after the first, which has left the window."),
      encoded(order0, "earliest-in-window", bytes_of("ab1ab2ab3--------ab4"),
              "The last ab has equals at 0, 3 and 6. The first has left, so the second wins."),
      encoded(order1, "context-before-window", bytes_of("qxyz-q!!!!!!!!!-qxyz"),
              "Order 1 names position 1, the oldest in the window, whose context has left it."),
      encoded(variant_with("threshold1=3,window=16"), "below-threshold-again",
              bytes_of("a1a2a3a4----------------a5"),
              "Order 1 is used for the 4, but not for the 5: its positions have left."),
      encoded(variant_with("threshold1=17,window=16"), "threshold-above-window", run,
              "Order 1 is never used, since the window cannot hold its threshold."),
      encoded(order1, "sliding-run", run, "Matches of 16 bytes from the start of a moving window."),
      encoded(variant_with("threshold1=1,window=16,mode=restart"), "restarting-run", run,
              "Matches stop at the end of each buffer, and the next starts with a bare literal."),
      encoded(variant_with("order=0,window=40"), "tie-at-limit",
              bytes_of("0123456789abcdef-0123456789abcdef+/0123456789abcdef+"),
              "The third copy agrees with the second beyond 16 bytes, but the first still wins."),
  };
}

Vectors form_choices() {
  Vectors all;
  for (const std::string form : {"length", "index", "flag"}) {
    for (const std::string least : {"1", "2", "3", "4"}) {
      const std::string settings =
          std::string("order=2,threshold1=1,threshold2=3,window=40,escape=")
              .append(form)
              .append(",least=")
              .append(least);
      all.push_back(
          encoded(variant_with(settings), std::string(form).append("-least").append(least),
                  bytes_of("pq1rq2pq2xab3xabc4xabcd5" + std::string(45, '-') +
                           "=0123456789abcdefghij+=!+=0123456789abcdefghij"),
                  "Short and longest matches and escapes, with this form and least length."));
    }
  }
  return all;
}

Vectors unusual_streams() {
  return {
      accepted(variant_with("order=0,window=16"), "newest-position",
               from_bits("01100001 1111 0001 1111"), Bytes(19, 'a'),
               "After 17 bytes, index 15 is position 16, the last of the window."),
      accepted(variant_with("threshold1=1,escape=index"), "needless-index-escape",
               after_aaa("00 0001 10"), bytes_of("aaaaa"),
               "After aaa, index field 0 escapes from an order that has a match."),
      accepted(variant_with("threshold1=1,escape=index"), "last-index-field", after_aaa("10 0001"),
               bytes_of("aaaaa"), "After aaa, index field 2 names the last of 2 positions."),
      accepted(variant_with("threshold1=1,escape=flag"), "needless-flag-escape",
               after_aaa("0 0001 00"), bytes_of("aaaaa"),
               "After aaa, a 0 flag escapes from an order that has a match."),
      accepted(variant_with("threshold1=1,least=1"), "short-matches", after_aaa("0001 1 0001 10"),
               bytes_of("aaaaa"), "After aaa, two matches of one byte where one of 2 would do."),
  };
}

Vectors bad_fields() {
  using enum ErrorCode;
  const std::string by_index = variant_with("threshold1=1,escape=index");
  const std::string by_flag = variant_with("threshold1=1,escape=flag");
  constexpr std::string_view kSection = "lz77_variants 6.2";
  return {
      rejected("lz77-variants", "index", after_aaa("0001 11"), 5, bad_index, kSection,
               "After aaa, a match with index 3 among 3."),
      rejected("lz77-variants", "far-index", from_bits("01100001 0011 0001 110"), 7, bad_index,
               kSection, "After aaaaa, a match with index 6 among 5."),
      rejected(variant_with("order=0,window=17"), "index-beyond-window",
               from_bits("01100001 1111 0001 00000 0001 10001"), 21, bad_index, kSection,
               "After 19 bytes, index 17 in a window of 17."),
      rejected(by_index, "index-field", after_aaa("11 0001"), 5, bad_index, kSection,
               "After aaa, index field 3, which stands for index 2 among 2."),
      rejected(by_flag, "index-after-flag", from_bits("01100001 0010 1 0001 11"), 6, bad_index,
               kSection, "After aaaa, a flag and a match with index 3 among 3."),
      rejected(by_index, "index-and-no-length", after_aaa("11 0000"), 5, bad_index, kSection,
               "After aaa, an index that is too high and a length field of 0."),
      rejected(by_index, "no-length-after-index", after_aaa("01 0000"), 4, bad_length, kSection,
               "After aaa, a valid index and a length field of 0."),
      rejected(by_flag, "no-length-after-flag", after_aaa("1 0000 0"), 4, bad_length, kSection,
               "After aaa, a flag, a length field of 0 and a valid index."),
      rejected(by_flag + ",least=1", "no-length-least1", after_aaa("1 0000 0"), 4, bad_length,
               kSection, "After aaa, a length field of 0, which is no match of 0 bytes."),
      rejected(by_flag + ",least=4", "no-length-and-overshoot", after_aaa("1 0000 0"), 4,
               bad_length, kSection,
               "After aaa, a length field of 0. As a match of 3 it would overshoot."),
      rejected(by_index, "cut-length", after_aaa("11"), 5, truncated, "primitives 2.2",
               "After aaa, an index that is too high; the stream ends inside the length field."),
      rejected(by_flag, "cut-index", from_bits("01100001 0001 1 0001 0 1 0000"), 7, truncated,
               "primitives 2.2",
               "After aaaaa, a flag and a length field of 0; the stream ends inside the index."),
  };
}

Vectors bad_ends() {
  using enum ErrorCode;
  const std::string restarting = variant_with("window=16,mode=restart");
  const std::string order2 = variant_with("order=2,threshold2=1");
  constexpr std::string_view kSection = "lz77_variants 6.2";
  return {
      rejected("lz77-variants", "overshoot", from_bits("01100001 0010"), 3, overshoot, kSection,
               "A literal and a match of 3, in a text of 3 bytes."),
      rejected(variant_with("threshold1=1,least=4"), "far-overshoot", after_aaa("0001 0"), 5,
               overshoot, kSection,
               "After aaa, the shortest match of order 1 has 4 bytes, and 2 are left."),
      rejected("lz77-variants", "index-and-overshoot", after_aaa("0001 11"), 4, bad_index, kSection,
               "After aaa, a match with index 3 among 3 that is also too long."),
      rejected(restarting, "beyond-buffer", from_bits("01100001 1111"), 17, bad_length, kSection,
               "A literal and a match of 16, in a window that restarts after 16 bytes."),
      rejected(restarting, "beyond-buffer-and-text", after_aaa("1111 00"), 17, overshoot, kSection,
               "After aaa, a match of 16 that leaves buffer and text."),
      rejected(order2, "order2-length", after_aaa("1111"), 19, bad_length, kSection,
               "After aaa, a length field of 15 at order 2."),
      rejected(order2 + ",escape=index,least=1", "order2-length-least1", after_aaa("1 1111"), 18,
               bad_length, kSection,
               "After aaa, a length field of 15 at order 2, though it stands for only 15 bytes."),
      rejected(order2, "order2-overshoot", after_aaa("1111"), 18, overshoot, kSection,
               "After aaa, a length field of 15 at order 2, with 15 bytes left."),
      rejected("lz77-variants", "padding", after_aaa("0001"), 3, bad_padding, "primitives 2.3",
               "The text aaa, with a one bit in the padding."),
      rejected("lz77-variants", "byte-without-padding", {'a', 0}, 1, trailing_data,
               "primitives 2.3", "The text a, which needs no padding, and then a zero byte."),
  };
}

}  // namespace

Vectors lz77_variants_vectors() {
  Vectors all;
  for (const auto recipes : {window_choices, form_choices, unusual_streams, bad_fields, bad_ends}) {
    for (Vector& vector : recipes()) all.push_back(std::move(vector));
  }
  return all;
}

}  // namespace pmzip::conformance
