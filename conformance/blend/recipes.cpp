#include <string>
#include <utility>

#include "conformance/blend/steering.hpp"
#include "conformance/long_carry.hpp"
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

// Records that differ only in a counter of two digits, the low one first.
std::string counted_records(int count) {
  std::string text;
  for (int number = 0; number < count; ++number) {
    text += {static_cast<char>(number % 32), static_cast<char>(number / 32)};
    for (int place = 2; place < 11; ++place) text += static_cast<char>(place % 3);
  }
  return text;
}

// Records with a counter, and with one field of noise among constant ones.
std::string noisy_records(int count) {
  Random random(1);
  std::string text;
  for (int number = 0; number < count; ++number) {
    text += {static_cast<char>(number / 128), '\0', static_cast<char>(number % 128)};
    for (std::uint64_t place = 0; place < 12; ++place) {
      text += static_cast<char>(place == 3 ? random.below(4) : place % 3 * 3);
    }
  }
  return text;
}

// After `context`, 16 bytes are spelled again and again, as 13 others fill the list and keep them
// out. In the end those 13 and two more are refused, and the byte is the last of their run of 16.
std::string lopsided_spelling() {
  const std::string context = "\n\n\n\n\r";
  const std::string longer_context = "\t\t\t\n\r";
  std::string text = each_after(longer_context, "-.");
  Random random(1);
  const auto shuffled = [&](std::string bytes) {
    for (std::size_t size = bytes.size(); size > 1; --size) {
      std::swap(bytes[size - 1], bytes[random.below(size)]);
    }
    return bytes;
  };
  for (int round = 0; round < 6; ++round) text += each_after(context, shuffled(byte_run(' ', 13)));
  for (int round = 0; round < 160; ++round)
    text += each_after(context, shuffled(byte_run('0', 16)));
  return text + each_after(longer_context, "/");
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
      written(
          "blend", "unforgiven-miss",
          letters + letters.substr(0, 14) + "?" + letters.substr(15, 16) + "?" + letters.substr(32),
          "A second wrong byte comes after 16 right ones, one too soon for the first to be "
          "forgiven."),
      written("blend:skip=8", "least-doubt", std::string(2500, 'a') + "bab",
              "The doubt falls until the chance is 65535. The refusal then takes two shifts."),
      written("blend", "lost-match", letters + letters.substr(0, 14) + repeated("xyzzy ", 4),
              "A match is dropped at its 13th miss."),
      written("blend:skip=8,candidates=1", "no-candidate-left", repeated("abcd", 8) + "bcd",
              "The refusal of the match uses up the only candidate, so the byte is spelled."),
  };
}

Vector steered(std::string_view codec, std::string_view label, std::size_t size,
               const Steering& steering, std::string_view recipe) {
  return encoded(codec, label, steered_text(Codec::parse(codec), size, steering), recipe);
}

Vectors vote_vectors() {
  using enum Steering::Lesson;
  return {
      written("blend:effort=1,skip=65536", "wide-rest",
              repeated(each_after("vwxyz", byte_run('A', 14)), 22),
              "Fourteen counts of one list rise until `rest` passes 255."),
      written("blend:effort=1", "highest-logit", noisy_records(900),
              "Some candidates are always right, so that the logit is clamped to 2047."),
      written("blend", "lowest-logit", counted_records(750),
              "Some candidates are always wrong, so that the logit is clamped to -2047."),
      steered("blend", "highest-weight", 11500, {wrong_at_rank_0, 15, 1, 2},
              "The streak hint is wrong at rank 0 and right later, until a weight stops at 32767."),
      steered("blend", "lowest-weight", 11000, {wrong_after_a, 14, 100, 4},
              "The votes hint is wrong only after an a, until a weight stops at -32768."),
      steered("blend:effort=1", "highest-value", 8200, {wrong_at_rank_0, 6, 20, 16},
              "The refusal hint is wrong at rank 0 and right later, and a cell stops at 32767."),
      steered("blend:effort=1", "lowest-value", 8200, {wrong_after_a, 4, 100, 6},
              "The match hint is wrong only after an a, and a cell stops at -32768."),
  };
}

Vectors spelling_vectors() {
  return {
      written("blend", "refused-halves", each_after("x", "0123457 6"),
              "Refusals empty the lower half of one run and the upper half of another."),
      written("blend:effort=1,ceiling=1", "tally-halving", "cabdabeabfabgabhabiabjab",
              "No context knows b, so it is spelled after a until both its tallies reach 5."),
      written("blend:effort=1,candidates=15", "least-spelling-chance", lopsided_spelling(),
              "The last byte has the share 1, and the other half of its run more than 65535."),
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
      encoded("blend", "long-carry", text_with_long_carry("blend"),
              "What 61 B1 0D, 13 zeros and then 55s decode to. The zeros are FFs until a carry."),
      written("blend", "no-shift", "\xFF",
              "Eight answers leave a range of exactly 2^24, which calls for no shift."),
  };
}

}  // namespace

Vectors blend_vectors() {
  Vectors vectors;
  for (const Vectors& more : {size_vectors(), context_vectors(), match_vectors(), vote_vectors(),
                              spelling_vectors(), coder_vectors()}) {
    vectors.insert(vectors.end(), more.begin(), more.end());
  }
  return vectors;
}

}  // namespace pmzip::conformance
