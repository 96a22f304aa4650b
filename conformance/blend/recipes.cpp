#include <string>

#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"

// A text has exactly one valid stream, so every good vector is an encoder's.

namespace pmzip::conformance {
namespace {

Vector written(std::string_view codec, std::string_view label, std::string_view text,
               std::string_view recipe) {
  return encoded(codec, label, bytes_of(text), recipe);
}

std::string repeated(std::string_view piece, int times) {
  std::string text;
  for (int count = 0; count < times; ++count) text += piece;
  return text;
}

std::string byte_run(int first, int count) {
  std::string text;
  for (int byte = first; byte < first + count; ++byte) text += static_cast<char>(byte);
  return text;
}

// Each of `followers` after `context`.
std::string each_after(std::string_view context, std::string_view followers) {
  std::string text;
  for (const char follower : followers) text.append(context).push_back(follower);
  return text;
}

std::string records() {
  std::string text;
  for (int number = 0; number < 60; ++number) {
    text += {static_cast<char>(number), static_cast<char>(number % 3), 'r', '\x08'};
  }
  return text;
}

Vectors size_vectors() {
  const auto prose = [](std::size_t size) { return sample_text(TextKind::prose, size); };
  return {
      encoded("blend:effort=1", "effort-1", prose(700), "4 contexts, 4 hints and 2 weight sets."),
      encoded("blend:effort=2", "effort-2", prose(700), "6 contexts, 6 hints and 3 weight sets."),
      encoded("blend", "smallest-tables", prose(1024), "The longest text for which B is 9."),
      encoded("blend", "grown-tables", prose(1025), "The shortest text for which B is 10."),
      encoded("blend:memory=255B", "two-buckets", prose(300),
              "B is 1, so contexts share homes, and hints share cells within one vote."),
      written("blend", "most-hint-cells",
              repeated(byte_run('!', 90), 365) + each_after("th", "eaioeaieae"),
              "The text is longer than 32 KiB, so B is 15 and H stops at 18."),
  };
}

Vectors context_vectors() {
  return {
      written(
          "blend", "letters",
          repeated("AZaz@azAZ[AZaz`azAZ{AZaz\x7F"
                   "azAZ\x80\xFF AZaz ",
                   2),
          "The bytes next to the letters end a word, bytes above 127 do not, and case is lost."),
      written("blend", "long-line", each_after("ab ", byte_run('!', 80)) + "\nab c\nab d",
              "The column stops at 255, and a line feed resets it."),
      written("blend", "records", records() + "words\tand\twords\tand\tmore words",
              "Records of 4 bytes make the history binary. Tabs, which are 9, do not."),
      written("blend", "zeros", std::string(40, '\0'),
              "The candidate 0 equals `last` and `last_but_one` of a new slot."),
      written("blend", "full-list", each_after("x", "abcdefghijklmnoacb"),
              "The 15th byte after x takes the place of the last entry, which is the oldest."),
      written("blend", "ties", each_after("x", "abcabccbaabc"),
              "A counted byte moves in front of those with the same count."),
      written("blend:ceiling=1", "lowest-ceiling", each_after("x", "aaabaabbbcaaaaaab"),
              "Counts are halved when one reaches 2."),
      written(
          "blend:effort=1,skip=65536,ceiling=62", "highest-ceiling",
          repeated(each_after("vwxyz", "abcde"), 66),
          "Five counts of one list rise until one is 63, so `rest` passes through every level."),
  };
}

Vectors match_vectors() {
  const std::string letters = byte_run('A', 40);
  return {
      written("blend:memory=128B,skip=1", "shortest-match", std::string(16, 'a'),
              "With two positions a rival is always near, but a match needs 8 equal bytes."),
      written("blend", "grades", repeated(letters, 9) + "!",
              "A match grows through the grades up to `skip`, and then fails."),
      written("blend:skip=65536", "never-alone", repeated(letters, 9) + "!",
              "A match of more than 256 bytes still votes, with the last grade."),
      written("blend:skip=9", "doubts", repeated("abc", 60) + "x" + repeated("abc", 9),
              "A match passes 2, 4 and 16 times `skip`. When it fails, the rank starts at 1."),
      written("blend", "recovered-match",
              letters + letters.substr(0, 14) + "?" + letters.substr(15),
              "A match outlives a wrong byte."),
      written("blend", "lost-match", letters + letters.substr(0, 14) + repeated("xyzzy ", 4),
              "A match is dropped at its 13th miss."),
      written("blend:skip=8,candidates=1", "no-candidate-left", repeated("abcd", 8) + "bcd",
              "The refusal of the match uses up the only candidate, so the byte is spelled."),
  };
}

Vectors spelling_vectors() {
  return {
      written("blend", "refused-halves", each_after("x", "0123457 6"),
              "Refusals empty the lower half of one run and the upper half of another."),
      written("blend:effort=1,ceiling=1", "tally-halving", "cabdabeabfabgabhabiabjab",
              "No context knows b, so it is spelled after a until both its tallies reach 5."),
      encoded("blend:candidates=48", "strain", sample_text(TextKind::random, 2000),
              "Random bytes, among which `strain` rises and lowers the limit."),
  };
}

Vectors coder_vectors() {
  const std::string_view text = "abracadabra";
  const Bytes valid = reference::encode_raw(Codec::parse("blend"), bytes_of(text));
  Bytes raised = valid;
  ++raised.back();
  Bytes raised_and_longer = raised;
  raised_and_longer.push_back(0);
  return {
      rejected("blend", "empty-text", {0, 0, 0, 0}, 0, ErrorCode::trailing_data, "binary_coder 1",
               "An empty text has no ending."),
      rejected("blend", "short-window", {0, 0, 0}, 1, ErrorCode::truncated, "binary_coder 4.1",
               "A decoder starts by reading 4 bytes."),
      rejected("blend", "first-shift", {0, 0, 0, 0}, 2, ErrorCode::truncated, "binary_coder 4.1",
               "The first shift finds no byte left."),
      rejected("blend", "ending", raised, text.size(), ErrorCode::bad_ending, "binary_coder 4.3",
               "The stream of 'abracadabra' plus 1, which lies in the same interval."),
      rejected("blend", "ending-and-byte", raised_and_longer, text.size(), ErrorCode::trailing_data,
               "binary_coder 4.3", "A wrong ending and then a byte: the byte names the error."),
      written("blend", "no-shift", "\xFF",
              "Eight answers leave a range of exactly 2^24, which calls for no shift."),
  };
}

}  // namespace

Vectors blend_vectors() {
  Vectors vectors;
  for (const Vectors& more :
       {size_vectors(), context_vectors(), match_vectors(), spelling_vectors(), coder_vectors()}) {
    vectors.insert(vectors.end(), more.begin(), more.end());
  }
  return vectors;
}

}  // namespace pmzip::conformance
