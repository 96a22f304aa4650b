#include "conformance/vectors.hpp"

namespace pmzip::conformance {

// 01100001 is the literal a, and 01100010 is b.
Vectors csd_vectors() {
  const Bytes run(40, 'a');
  return {
      encoded("csd", "first-context", Bytes{'a', 0, 'a'},
              "The a after the zero byte matches the entry that the first phrase added."),
      encoded("csd", "pending", run,
              "Every match but the first and the last is the pending entry."),
      encoded("csd", "pending-elsewhere", bytes_of("abababacabababac"),
              "Pending bytes come from matches in other dictionaries, and from a literal."),
      encoded("csd:entries=5", "clearing", bytes_of("abababababababababababab"),
              "The entries of all dictionaries count towards one limit."),
      accepted("csd", "duplicate-literal", from_bits("01100001 01100001 0 01100001 11"),
               bytes_of("aaaa"),
               "A needless escape adds a second entry a, and the last phrase codes that one."),
      accepted("csd", "duplicate-pending", from_bits("01100001 01100001 1 10 11"),
               bytes_of("aaaaaa"),
               "A short match adds a second entry aa, which is coded while it is pending."),
      accepted("csd:entries=3", "duplicates-count",
               from_bits("01100001 01100001 0 01100001 01100010"), bytes_of("aaab"),
               "Three literals a reach the limit, so the escape before b takes no bits."),
      rejected("csd", "overshoot", from_bits("01100001 01100001 1 11"), 4, ErrorCode::overshoot,
               "lzw 6.3", "After aaa, the pending entry aa, in a text of 4 bytes."),
      rejected("csd", "far-overshoot", from_bits("01100001 01100001 1 11 11"), 6,
               ErrorCode::overshoot, "lzw 6.3",
               "After aaaaa, the pending entry aaa, in a text of 6 bytes."),
      rejected("csd", "byte-without-padding", {'a', 0}, 1, ErrorCode::trailing_data,
               "primitives 2.3", "The text a, which needs no padding, and then a zero byte."),
      rejected("csd", "padding", from_bits("01100001 01100001 1 1"), 3, ErrorCode::bad_padding,
               "primitives 2.3", "The text aaa, with a one bit in the padding."),
  };
}

}  // namespace pmzip::conformance
