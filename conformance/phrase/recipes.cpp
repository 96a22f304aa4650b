#include <string>

#include "conformance/phrase/streams.hpp"
#include "conformance/texts/recipe.hpp"
#include "conformance/vectors.hpp"

namespace pmzip::conformance {
namespace phrase {
namespace {

using Matches = std::vector<reference::phrase::Naming>;

constexpr std::string_view kOneLane = "phrase:order=1";
constexpr std::string_view kTwoLanes = "phrase:order=1,lanes=2,strip=32";

Bytes made_of(std::string_view recipe) { return text_of(parse_recipe(recipe)); }

// The last round of its 12 lanes ends with 12 low nibbles of 0, each in a model that is new.
Bytes text_that_meets_the_bound() {
  Bytes text;
  for (int lane = 0; lane < 12; ++lane) {
    for (const int low : {1, 2, 3, 0}) text.push_back(static_cast<std::uint8_t>(16 * lane + low));
  }
  return text;
}

Vectors encoders_choices() {
  const Bytes table =
      made_of("records(900,first=48,values=10,reach=11) words(500,first=97,values=20,reach=30)");
  return {
      encoded("phrase:effort=1", "table-effort1", table, "Records whose matches are resumed."),
      encoded("phrase:effort=3", "table-effort3", table, "The same, with every narrow model."),
      encoded("phrase:lanes=5,strip=100", "five-lanes", table,
              "Five lanes share strips of 64 bytes, and copy from each other."),
      encoded("phrase:lanes=3,strip=32,window=300,leaves=40,segment=25", "windows", table,
              "Windows end with short strips, and leaves and segments pass their limits."),
      encoded("phrase:strip=64KiB", "longest-match", Bytes(65537, 'a'),
              "A repeat of 65535 bytes fills the strip, and its excess has the scale 15."),
      encoded("phrase:effort=1,lanes=12,strip=4", "state-at-bound", text_that_meets_the_bound(),
              "Five choices take each state to 2^44, which is just the bound of the sixth."),
  };
}

Vector unusual(std::string_view codec, std::string_view label, std::string_view literals,
               Matches matches, std::string_view text, std::string_view recipe) {
  return accepted(codec, label,
                  scripted(Codec::parse(codec), text.size(), literals, std::move(matches)).stream,
                  bytes_of(text), recipe);
}

Vectors other_choices() {
  Vectors all{
      unusual(kOneLane, "only-literals", "aaaaaaaa", {}, "aaaaaaaa",
              "No phrase has a match, so the root gets several leaves with one key."),
      unusual(kOneLane, "short-repeats", "aaa", {{1}, {2}}, "aaaaaaaaa",
              "Repeats at both distances stop early, and each literal equals its prediction."),
  };
  Random random(17);
  for (const std::string effort : {"1", "2", "3"}) {
    const std::string codec = "phrase:order=1,lanes=3,strip=128,effort=" + effort;
    Written written = with_random_choices(Codec::parse(codec), 1500, random);
    all.push_back(accepted(codec, "random-choices-effort" + effort, std::move(written.stream),
                           written.text, "Valid matches, picked at random."));
  }
  return all;
}

Vectors bad_matches() {
  using enum ErrorCode;
  Vectors all;
  const auto add = [&](std::string_view codec, std::string_view label, std::size_t size,
                       std::string_view literals, Matches matches, ErrorCode error,
                       std::string_view section, std::string_view recipe) {
    Written written = scripted(Codec::parse(codec), size, literals, std::move(matches));
    all.push_back(rejected(codec, label, std::move(written.stream), size, error, section, recipe));
  };
  add(kOneLane, "repeat-before-window", 9, "a", {{2}}, bad_index, "phrase 7.2",
      "After one byte, a repeat at the distance 2.");
  add("phrase:window=16", "repeat-into-last-window", 25, "ab", {{1, 0, 12}, {2}}, bad_index,
      "phrase 7.2", "One byte into the second window, a repeat at the distance 2.");
  add(kTwoLanes, "repeat-not-known", 64, "ab", {{}, {2}}, bad_index, "phrase 7.2",
      "The second lane repeats the last byte of the first strip, which is unfinished.");
  add(kTwoLanes, "repeat-beyond-window", 36, "abbyczdw", {{}, {}, {8}, {}, {}, {}, {1}}, bad_index,
      "phrase 7.2", "The first lane repeats a negative distance, just past the window's end.");
  add(kOneLane, "missing-node", 9, "a", {{3}}, missing_node, "phrase 7.2",
      "A node of an empty dictionary.");
  add(kOneLane, "missing-leaf", 9, "a", {{8}}, missing_leaf, "phrase 7.2",
      "A leaf of an empty dictionary.");
  add(kOneLane, "empty-class", 9, "aa", {{}, {9}}, missing_leaf, "phrase 7.2",
      "Class 9, which covers no rank while there is only one leaf.");
  add(kOneLane, "just-beyond-arc", 64, "abcaa", {{}, {}, {}, {8, 0, 1}, {3, 0, 2}}, beyond_arc,
      "phrase 8", "The value 2 for a node whose arc has 2 bytes.");
  add(kOneLane, "beyond-arc-and-text", 64, "abcaa", {{}, {}, {}, {8, 0, 1}, {3, 0, 99}}, beyond_arc,
      "phrase 8", "The value 99 for a node whose arc has 2 bytes. It would also overshoot.");
  add(kOneLane, "overshoot-by-one", 4, "a", {{1, 0, 1}}, overshoot, "phrase 9.1",
      "A literal and a repeat of 4 bytes, in a text of 4.");
  add(kOneLane, "greatest-value", 64, "a", {{1, 0, 44 + 65535}}, overshoot, "phrase 9.1",
      "A repeat with the greatest value that can be coded.");
  add(kTwoLanes, "overshoot-of-strip", 64, "ab", {{1, 0, 29}}, overshoot, "phrase 9.1",
      "A repeat runs one byte into the next strip.");
  add(kTwoLanes, "just-past-frontier", 64, "abxa", {{}, {}, {}, {8, 0, 1}}, bad_length,
      "phrase 9.1", "The second lane copies 2 bytes, of which the first lane has made 1.");
  add(kTwoLanes, "past-old-frontier", 64, "abxa", {{}, {}, {1, 0, 5}, {8, 0, 3}}, bad_length,
      "phrase 9.1", "The second lane copies 4 bytes, of which 3 were made only after step 4.");
  add(kTwoLanes, "past-frontier-and-strip", 64, "abxa", {{}, {}, {}, {8, 0, 40}}, overshoot,
      "phrase 9.1", "The second lane's match is too long for its source and for its strip.");
  add(kTwoLanes, "earlier-step-first", 64, "ab", {{1, 0, 40}, {8}}, missing_leaf, "phrase 7.2",
      "The first lane would overshoot in step 6, but the second lacks its leaf in step 4.");
  return all;
}

Vectors bad_segments() {
  using enum ErrorCode;
  Vectors all;
  const auto add = [&](std::string_view label, Bytes stream, ErrorCode error,
                       std::string_view section, std::string_view recipe) {
    all.push_back(rejected("phrase", label, std::move(stream), 1, error, section, recipe));
  };
  // The text "a" leaves the states 10003000 and 10000800, in hexadecimal.
  add("cut-state", {0, 0, 0x10, 0, 0x30, 0, 0, 0, 0x10, 0, 8}, truncated, "ans_coder 4.1",
      "The stream of the text a, without its last byte.");
  add("low-state-0", {0, 0, 0, 255, 255, 255, 0, 0, 0x10, 0, 8, 0}, bad_interval, "ans_coder 4.1",
      "State 0 starts at 2^24 - 1.");
  add("low-state-1", {0, 0, 0x10, 0, 0x30, 0, 0, 0, 0, 255, 255, 255}, bad_interval,
      "ans_coder 4.1", "State 1 starts at 2^24 - 1.");
  add("low-state-and-cut", Bytes(11, 0), truncated, "ans_coder 4.1",
      "State 0 is too low, but state 1 is cut short.");
  add("least-states", {0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0}, truncated, "ans_coder 4.1",
      "Both states start at 2^24, which is valid, and the first digit is cut short.");
  add("ending-0", {0, 0, 0x10, 0, 0x30, 1, 0, 0, 0x10, 0, 8, 0}, bad_ending, "ans_coder 4.3",
      "State 0 ends at 2^24 + 1.");
  add("ending-1-and-trailing", {0, 0, 0x10, 0, 0x30, 0, 0, 0, 0x10, 0, 8, 1, 0}, bad_ending,
      "ans_coder 4.3", "State 1 ends at 2^24 + 1, and a byte follows.");
  all.push_back(rejected("phrase", "stream-for-nothing", {0}, 0, trailing_data, "ans_coder 4.3",
                         "A byte, although the text is empty."));
  Bytes two = scripted(Codec::parse("phrase:segment=1"), 2, "ab", {}).stream;
  Bytes one(two.begin(), two.begin() + 12);
  all.push_back(rejected("phrase:segment=1", "missing-segment", one, 2, truncated, "ans_coder 4.1",
                         "The first of two segments."));
  two[0] = 1;
  all.push_back(rejected("phrase:segment=1", "early-ending", two, 2, bad_ending, "ans_coder 4.3",
                         "The first of two segments ends with a state that is too high."));
  return all;
}

}  // namespace
}  // namespace phrase

Vectors phrase_vectors() {
  Vectors all;
  for (const auto recipes : {phrase::encoders_choices, phrase::other_choices, phrase::bad_matches,
                             phrase::bad_segments}) {
    for (Vector& vector : recipes()) all.push_back(std::move(vector));
  }
  return all;
}

}  // namespace pmzip::conformance
