// In the bits below, two spaces part one phrase or run from the next. 01100001 is "a", and
// 01100010 is "b".

#include <numeric>

#include "conformance/lzfg/streams.hpp"
#include "conformance/vectors.hpp"

namespace pmzip::conformance {
namespace {

Vectors baseline_rejections() {
  return {
      rejected("lzfg", "missing-node", from_bits("0"), 1, ErrorCode::missing_node, "lzfg 4.1",
               "The first flag asks for a node."),
      rejected("lzfg:nodes=1", "merged-node", from_bits("1 00 100 01100001 01100001  0"), 3,
               ErrorCode::missing_node, "lzfg 4.1",
               "The literals 'aa' make a node, which fills the pool and is merged away before the "
               "next phrase asks for it."),
      rejected("lzfg", "missing-leaf", from_bits("1 01"), 1, ErrorCode::missing_leaf, "lzfg 4.2",
               "The first phrase is one byte of a leaf."),
      rejected("lzfg:window=4,slide=4", "evicted-leaf", from_bits("1 00 0 01100001  1 1010  1 01"),
               6, ErrorCode::missing_leaf, "lzfg 4.2",
               "After 'a' and a match of four, the window slides past both leaves. Then a phrase "
               "asks for one."),
      rejected("lzfg:max_length=4", "beyond-arc", from_bits("1 00 100 01100001 01100001  1 111 0"),
               7, ErrorCode::beyond_arc, "lzfg 4.2",
               "An extension of 4 on a leaf whose parent has depth 1."),
      rejected("lzfg:max_length=4", "beyond-arc-and-size",
               from_bits("1 00 100 01100001 01100001  1 111 0"), 3, ErrorCode::beyond_arc,
               "lzfg 4.2",
               "A phrase overruns both its arc and the size. The arc is checked first."),
      rejected("lzfg", "long-run", from_bits("1 00 100"), 1, ErrorCode::overshoot, "lzfg 4.4",
               "A run of two in a text of one. It is refused before its literals are missed."),
      rejected("lzfg", "long-leaf-match", from_bits("1 00 0 01100001  1 1000"), 2,
               ErrorCode::overshoot, "lzfg 4.5", "Two bytes of a leaf, where one byte is left."),
      rejected("lzfg", "long-node-match", from_bits("1 00 100 01100001 01100010  1 1000 1  0 0"), 5,
               ErrorCode::overshoot, "lzfg 4.5", "The node 'ab', where one byte is left."),
      rejected("lzfg:max_length=4", "far-beyond-arc", from_bits("1 00 0 01100001  1 10  1 111 0"),
               9, ErrorCode::beyond_arc, "lzfg 4.2",
               "An extension of 4 on a leaf whose parent has depth 2."),
      rejected("lzfg", "far-too-long-run", from_bits("1 00 101"), 1, ErrorCode::overshoot,
               "lzfg 4.4", "A run of three in a text of one."),
      rejected("lzfg", "far-too-long-match", from_bits("1 00 0 01100001  1 1001"), 2,
               ErrorCode::overshoot, "lzfg 4.5", "Three bytes of a leaf, where one byte is left."),
      rejected("lzfg", "byte-without-padding",
               from_bits("1 00 0 01100001  1 00 0 01100010  00000000"), 2, ErrorCode::trailing_data,
               "primitives 2.3", "Two runs that need no padding, and then a zero byte."),
      rejected("lzfg", "padding", from_bits("1 00 0 01100001  0001"), 1, ErrorCode::bad_padding,
               "primitives 2.3", "The text 'a', with a one in the last bit of padding."),
  };
}

Vectors pm_rejections() {
  return {
      rejected("lzfg-pm:escape=leaf", "missing-node", from_bits("1 0 01100001  0"), 2,
               ErrorCode::missing_node, "lzfg 4.1",
               "A flag asks for a node in a trie of one leaf, whose root cannot be named."),
      rejected("lzfg-pm", "missing-leaf", from_bits("1 0"), 1, ErrorCode::missing_leaf, "lzfg 4.2",
               "The first phrase is one byte of a leaf."),
      rejected("lzfg-pm:window=4,slide=4", "evicted-leaf", from_bits("0 01100001  1 11000  1 0"), 6,
               ErrorCode::missing_leaf, "lzfg 4.2",
               "After 'a' and a match of four, the window slides past both leaves. Order 1 escapes "
               "for free, and order 0 is asked for a leaf."),
      rejected("lzfg-pm:max_length=2", "beyond-arc", from_bits("0 01100001  1 0  1 1 0"), 5,
               ErrorCode::beyond_arc, "lzfg 4.2",
               "An extension of 2 on a leaf whose parent has depth 1."),
      rejected("lzfg-pm:escape=leaf", "beyond-escape-leaf", from_bits("1 100"), 2,
               ErrorCode::beyond_arc, "lzfg 4.2", "An extension of 2 on the escape leaf."),
      rejected("lzfg-pm", "long-match", from_bits("0 01100001  1 100"), 2, ErrorCode::overshoot,
               "lzfg 4.5", "Two bytes of a leaf, where one byte is left."),
      rejected("lzfg-pm:order=0,max_length=3", "far-beyond-arc",
               from_bits("0 01100001  1 10  1 11 0"), 9, ErrorCode::beyond_arc, "lzfg 4.2",
               "An extension of 3 on a leaf whose parent has depth 2."),
      rejected("lzfg-pm", "far-too-long-match", from_bits("0 01100001  1 101"), 2,
               ErrorCode::overshoot, "lzfg 4.5", "Three bytes of a leaf, where one byte is left."),
      rejected("lzfg-pm", "byte-without-padding",
               from_bits("0 01100001  0 01100010  0 01100011  1 100 0  00000000"), 5,
               ErrorCode::trailing_data, "primitives 2.3",
               "The text 'abccc', which needs no padding, and then a zero byte."),
      rejected("lzfg-pm", "padding", from_bits("0 01100001  0000001"), 1, ErrorCode::bad_padding,
               "primitives 2.3", "The text 'a', with a one in the last bit of padding."),
  };
}

Vector random_places(std::string_view codec, std::string_view label) {
  Random random(1);
  const LzfgStream made = generate_lzfg_stream(Codec::parse(codec), 600, random);
  return accepted(codec, label, made.stream, made.text,
                  "Each phrase is a place picked at random, so arcs that share a first byte are "
                  "split, evicted and merged.");
}

Vectors streams_of_no_encoder() {
  return {
      accepted("lzfg", "one-byte-match", from_bits("1 00 0 01100001  1 01"), bytes_of("aa"),
               "A match of one byte, which the encoder would send as a literal."),
      accepted("lzfg", "two-short-runs", from_bits("1 00 0 01100001  1 00 0 01100010"),
               bytes_of("ab"), "Two literals, each in a run of its own."),
      accepted("lzfg:max_length=4", "end-of-arc", from_bits("1 00 100 01100001 01100001  1 110 0"),
               bytes_of("aaaaaa"),
               "A literal where there was a match, then the last place on a leaf's arc."),
      accepted(
          "lzfg", "twin-arcs",
          from_bits("1 00 0 01100001  1 1000  1 00 100 01100001 01100010  1 1000 110  "
                    "1 1001 111"),
          bytes_of("aaaabaaabaaaab"),
          "A match that stops early gives the node 'aa' two arcs that start with 'a'. The last "
          "two phrases follow one each."),
      accepted(
          "lzfg-pm", "twin-arcs",
          from_bits("0 01100001  0 01100001  0 01100010  1 100 10  1 101 11"), bytes_of("aababaab"),
          "A needless escape gives the root two arcs that start with 'a'. The last two phrases "
          "follow one each."),
      random_places("lzfg:window=40,slide=8,nodes=8,leaves=16,max_length=9", "random-places"),
      random_places("lzfg-pm:window=90,slide=8,nodes=8,leaves=30,max_length=9", "random-places"),
      random_places("lzfg-pm:order=3,escape=leaf,window=90,slide=8,nodes=12,leaves=50,max_length=9",
                    "random-places-order-3"),
  };
}

Bytes distinct_bytes(std::size_t size) {
  Bytes bytes(size);
  std::iota(bytes.begin(), bytes.end(), std::uint8_t{0});
  return bytes;
}

Bytes prose() {
  Random random(3);
  return generate_text(TextKind::prose, 700, random);
}

// Each limit alone, so that a failure points at it.
Vectors limits_of(const std::string& name) {
  return {
      encoded(name + ":window=8,slide=4", "last-in-window", bytes_of("abcdefghab"),
              "The repeat starts 8 bytes after its source, which is still in the window."),
      encoded(name + ":window=8,slide=4", "just-slid", bytes_of("abcdefghide"),
              "At position 9 the window starts at 4, so the 'de' at 3 is gone."),
      encoded(name + ":window=20,slide=50", "slide-over-window", prose(),
              "A slide longer than the window counts as the window."),
      encoded(name + ":nodes=5", "full-nodes", prose(),
              "The pool of nodes evicts leaves, and merged nodes hand on their numbers."),
      encoded(name + ":leaves=20", "full-leaves", prose(), "The pool of leaves evicts its oldest."),
      encoded(name + ":max_length=5", "longest-phrase", Bytes(40, 'a'),
              "Phrases that reach max_length, and so add no leaf."),
      encoded(name, "longest-default-phrase", Bytes(4200, 0),
              "A phrase of 4096 bytes, from the last group of the extension's code."),
  };
}

Vectors encoder_choices() {
  return {
      encoded("lzfg", "run-of-63", distinct_bytes(63), "The longest run."),
      encoded("lzfg", "run-of-64", distinct_bytes(64), "A full run, then a run of one."),
      encoded("lzfg-pm:order=0", "order-0", prose(), "One trie, with single literals."),
      encoded("lzfg-pm:order=2", "order-2", prose(), "The first order varies from 0 to 2."),
      encoded("lzfg-pm:order=3", "order-3", prose(), "The first order varies from 0 to 3."),
      encoded("lzfg-pm:escape=leaf", "escape-leaf", prose(), "Escapes coded as a leaf."),
      encoded("lzfg-pm:order=3,leaves=4", "least-leaves", prose(),
              "Room for a phrase at order 3 is the whole pool, so every trie is always empty."),
  };
}

}  // namespace

Vectors lzfg_vectors() {
  Vectors all;
  for (const Vectors& group : {baseline_rejections(), pm_rejections(), streams_of_no_encoder(),
                               limits_of("lzfg"), limits_of("lzfg-pm"), encoder_choices()}) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

}  // namespace pmzip::conformance
