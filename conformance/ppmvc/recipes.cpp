// spec/ppmvc.md

#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::conformance {
namespace {

// At order 2 the first candidate comes at position 8, so a text of n bytes has RML n − 8 there.
Bytes abc(std::size_t size) {
  Bytes text;
  while (text.size() < size) text.push_back(static_cast<std::uint8_t>('a' + text.size() % 3));
  return text;
}

Bytes stream_of(const std::string& codec, ByteView text) {
  return reference::encode_raw(Codec::parse(codec), text);
}

// Rescaling removes x from the context "ab", and then a match copies the old "abx".
Bytes text_with_forgotten_entry() {
  std::string text = "<> <>abx-ABCDEFGH";
  for (char round = 0; round < 120; ++round) text.append("abc").append(1, round);
  text += "<>abx-ABCDEFGH";
  return {text.begin(), text.end()};
}

// Matches of many lengths. The sum of the groups' counts rises in steps of 20, so it meets 32768
// only if a halving has rounded just the right number of them up; the seed is one for which it
// does.
Vector counts_at_limit(const std::string& name, std::uint64_t seed, std::size_t size) {
  Random random(seed);
  Bytes text;
  while (text.size() < size) {
    text.insert(text.end(), 2, '<');
    const std::uint64_t longest = random.below(4) == 0 ? 40 : 3;
    text.insert(text.end(), random.between(1, longest), '-');
    text.push_back(static_cast<std::uint8_t>(random.between('a', 'z')));
  }
  return encoded(name + ":order=2,divisor=1,minrml=1", "counts-at-limit", text,
                 "After several halvings the groups' counts add up to exactly 32768, and stay.");
}

Vectors length_vectors(const std::string& name) {
  const std::string codec = name + ":order=2";
  return {
      encoded(codec, "below-minrml", abc(13), "RML is 5, one short of minrml: the group is 0."),
      encoded(codec, "at-minrml", abc(14), "RML is 6, and the match ends the text."),
      encoded(codec, "group-254", abc(8 + 764),
              "The group 254, after which the model codes a byte."),
      encoded(codec, "longest-group", abc(8 + 765), "The group 255 ends the text."),
      encoded(codec, "continued", abc(2000),
              "After the group 255 comes a new look-up, with a left match of 255."),
      encoded(codec + ",window=3", "at-window", abc(40), "The pointer is just inside the window."),
      encoded(codec + ",window=2", "beyond-window", abc(40),
              "Every pointer is just outside the window, and no group is coded."),
      accepted(codec, "declined-match", stream_of(codec + ",minrml=510", abc(40)), abc(40),
               "Encoded with minrml=510: every group is 0, though there are matches."),
      accepted(codec + ",minrml=8", "least-group", stream_of(codec, abc(14)), abc(14),
               "Encoded with minrml=6. The match of 6 is below 8, but its group, 2, is possible."),
      rejected(codec, "short-match", stream_of(codec + ",minrml=3", abc(11)), 11,
               ErrorCode::impossible_match, "ppmvc 3.2",
               "Encoded with minrml=3: the group 1, where the least is 2."),
      rejected(codec, "short-match-past-end", stream_of(codec + ",minrml=3", abc(11)), 10,
               ErrorCode::impossible_match, "ppmvc 3.2",
               "The group 1 is impossible, which is noticed before it overshoots."),
      rejected(codec, "overshoot", stream_of(codec, abc(14)), 13, ErrorCode::overshoot, "ppmvc 3.2",
               "A match of 6 bytes where 5 are left."),
      rejected(codec + ",minrml=9", "far-too-short-match", stream_of(codec + ",minrml=3", abc(11)),
               11, ErrorCode::impossible_match, "ppmvc 3.2",
               "Encoded with minrml=3: the group 1, where the least is 3."),
      rejected(codec, "far-overshoot", stream_of(codec, abc(14)), 12, ErrorCode::overshoot,
               "ppmvc 3.2", "A match of 6 bytes where 4 are left."),
  };
}

Vectors model_vectors(const std::string& name) {
  return {
      encoded(name + ":order=2,minrml=510", "many-misses", sample_text(TextKind::few_letters, 4000),
              "Every group is 0, so MinLML climbs, or else the groups' counts are halved."),
      encoded(name + ":order=2,divisor=1,minrml=1", "many-matches",
              sample_text(TextKind::few_letters, 8000),
              "Noise over a few letters with short matches, and pointers that tie."),
      encoded(name + ":order=2", "forgotten-entry", text_with_forgotten_entry(),
              "A match passes a byte that rescaling has removed from its context."),
      encoded(name + ":order=3,memory=3KiB", "restart-in-match",
              sample_text(TextKind::repetitive, 3000),
              "Repeats that fill the memory, also in the midst of matches."),
      rejected(name, "end-marker", {0xFF, 0x00, 0xFF, 0x00, 0x00}, 1, ErrorCode::bad_escape,
               "ppmii 3.4", "An escape from the root."),
      rejected(name, "all-ones", {0xFF, 0xFF, 0xFF, 0xFF}, 0, ErrorCode::bad_interval,
               "carryless_coder 1", "The first offset lies outside the range."),
      rejected(name, "ending", {0x60, 0x9F, 0x60, 0xA0}, 1, ErrorCode::bad_ending,
               "carryless_coder 4", "The stream of 'a', with 1 added to its last byte."),
  };
}

Vectors pointer_vectors() {
  const ByteView older = bytes_of("abab1abcdefgh2ab1abcdefgh");
  return {
      encoded("ppmvc2:order=2,minlml=254,minrml=510", "greatest-minlml", Bytes(400, 0),
              "MinLML stops at 255, which a left match still reaches."),
      encoded("ppmvc3:order=2,minlml=254,minrml=510", "greatest-minlml", Bytes(400, 0),
              "MinLML stops at 255, and several pointers tie at that left match."),
      counts_at_limit("ppmvc1", 9, 24'800),
      counts_at_limit("ppmvc2", 30, 34'800),
      counts_at_limit("ppmvc3", 7, 37'000),
      encoded("ppmvc3:order=2,pointers=2", "older-pointer", older,
              "The older of two pointers has the longer left match."),
      encoded("ppmvc3:order=2,pointers=1", "dropped-pointer", older,
              "The pointer with the longer left match has been dropped."),
      encoded("ppmvc3:order=2,minlml=0", "tied-pointers", bytes_of("ab0ab1ab2abcdefgh3abcdefgh"),
              "All pointers have a left match of 2, and the newest is taken."),
      encoded("ppmvc3:order=2,pointers=64,memory=4KiB", "large-records",
              sample_text(TextKind::prose, 600),
              "A top context takes 24 units, so that a few fill the memory."),
  };
}

}  // namespace

Vectors ppmvc_vectors() {
  Vectors vectors = pointer_vectors();
  for (const std::string name : {"ppmvc1", "ppmvc2", "ppmvc3"}) {
    for (Vector& vector : length_vectors(name)) vectors.push_back(std::move(vector));
    for (Vector& vector : model_vectors(name)) vectors.push_back(std::move(vector));
  }
  return vectors;
}

}  // namespace pmzip::conformance
