// spec/primitives.md §3 to §5. A `window` is the coming 64 bits of any stream, the first on top.

#include "optimized/coders/primitives_steps.hpp"
#include "reference/coders/primitives_steps.hpp"
#include "tests/proofs/words.hpp"

namespace pmzip::proofs {
namespace {

namespace plain = reference::primitives;
namespace fast = optimized::primitives;
using Word = Bits<64>;
using Codeword = plain::Codeword<Word>;
// A value, and the bits that were read for it.
using Reading = fast::Field<Word>;

constexpr std::uint64_t kLargestCount = std::uint64_t{1} << 32;
constexpr unsigned kLargestStart = 32;
constexpr unsigned kLargestStep = 16;

Word any_count() {
  Word count = Word::any("count");
  assume(count >= 1 && count <= kLargestCount);
  return count;
}

Word any_below(const std::string& name, const Word& bound) {
  Word value = Word::any(name);
  assume(value < bound);
  return value;
}

// What bits.cpp shows a read to give.
Word read(const Word& window, const Word& width) { return fast::top_bits(window, width); }

Truth starts(const Word& window, const Codeword& codeword) {
  return read(window, codeword.width) == codeword.bits;
}

Truth is_writable(const Codeword& codeword) {
  return codeword.width <= fast::kWidestField && codeword.bits >> codeword.width == 0;
}

void flat() {
  const Word count = any_count();
  const Word value = any_below("value", count);
  const Word width = on_trial([&] { return plain::ceil_log2(count); });
  claim("every value is its own codeword, and all are of one width", is_writable({value, width}));
  claim("no smaller width would do", Word(1) << width < count << 1);
  claim("the engines take the same width", fast::ceil_log2(count) == width);
}

// The branches of BitReader::read_phased.
Reading plain_read_phased(const Word& window, const Word& count) {
  const plain::Phased<Word> code(count);
  Reading reading{0, 0};
  given(count != 1, [&] {
    const Word head = read(window, code.width - 1);
    const Word bit = read(window, code.width) & 1;
    reading = {choose(code.is_short(head), head, code.long_value(head, bit)),
               choose(code.is_short(head), code.width - 1, code.width)};
  });
  return {choose(count == 1, Word(0), reading.value), choose(count == 1, Word(0), reading.width)};
}

void phased() {
  const Word count = any_count();
  const Word window = Word::any("window");
  const Word value = any_below("value", count);
  const plain::Phased<Word> code(count);
  const Codeword codeword = on_trial([&] { return code.codeword(value); });
  const Reading reading = plain_read_phased(window, count);
  claim("a codeword fits its width", is_writable(codeword));
  claim("every stream gives a value", reading.value < count);
  // No window has two readings, so no codeword starts another.
  claim("a value is read just where its codeword stands",
        starts(window, codeword) == (reading.value == value));
  claim("the whole codeword is read, and no more",
        implies(reading.value == value, reading.width == codeword.width));
  claim("among a power of two, the code is the flat one",
        implies(count == Word(1) << code.width,
                codeword.bits == value && codeword.width == code.width));
}

void phased_in_both_engines() {
  const Word count = any_count();
  const Word window = Word::any("window");
  const Word value = any_below("value", count);
  const plain::Phased<Word> code(count);
  const Codeword codeword = code.codeword(value);
  const Reading reading = plain_read_phased(window, count);
  // `flat` shows that the engines have the same width.
  const auto written = on_trial([&] { return fast::phased_codeword(value, count, code.width); });
  const auto found = on_trial([&] { return fast::phased_value(window, count, code.width); });
  claim("the same codeword", written.value == codeword.bits && written.width == codeword.width);
  claim("the same reading", found.value == reading.value && found.width == reading.width);
}

// The prefix of a group, from the loop of BitWriter::write_start_step_stop.
Codeword plain_prefix(unsigned number, const Truth& is_last) {
  const std::uint64_t ones = (std::uint64_t{1} << number) - 1;
  return {choose(is_last, Word(ones), Word(ones << 1)),
          choose(is_last, Word(number), Word(number + 1))};
}

// A codeword is the prefix of a group, and then the phased code of a place in it. That leaves the
// groups to be proved, by induction over the reference's loops. The groups before group `number`
// hold `earlier` times 2^start values.
void one_group(const Word& count, const Word& start, unsigned step, unsigned number,
               std::uint64_t earlier) {
  const plain::Group<Word> group{Word(earlier) << start, start + number * step};
  assume(group.width <= 48 && group.first < count);
  const Truth is_last = group.is_last(count);
  const Word size = choose(is_last, count - group.first, Word(1) << group.width);
  const Codeword prefix = plain_prefix(number, is_last);
  const plain::Group<Word> next = group.next(step);
  const std::uint64_t through = earlier + (std::uint64_t{1} << number * step);
  const Word value = Word::any("value");
  const auto found = on_trial([&] { return fast::group_at<Word>(number, start, step, count); });
  claim("the group is the same in both engines, and the next follows it unless it is the last",
        found.first == group.first && found.count == size && found.prefix.value == prefix.bits &&
            found.prefix.width == prefix.width && size >= 1 && size <= count - group.first &&
            next.first == Word(through) << start && next.width == start + (number + 1) * step &&
            is_last == (next.first >= count) && (is_last || next.width <= 48) &&
            group.holds(value) == (value < next.first));
}

void groups() {
  const Word count = any_count();
  const Word start = any_below("start", kLargestStart + 1);
  for (unsigned step = 1; step <= kLargestStep; ++step) {
    std::uint64_t earlier = 0;
    for (unsigned number = 0; earlier < kLargestCount; ++number) {
      given(always(), [&] { one_group(count, start, step, number, earlier); });
      earlier += std::uint64_t{1} << number * step;
    }
  }
}

// By `groups`, a group starts at `earlier` times 2^start.
void group_of_a_value() {
  const Word value = any_below("value", kLargestCount);
  const Word start = any_below("start", kLargestStart + 1);
  for (unsigned step = 1; step <= kLargestStep; ++step) {
    Word expected = 0;
    std::uint64_t earlier = 0;
    for (unsigned number = 0; earlier < kLargestCount; ++number) {
      expected = choose(value >> start >= earlier, Word(number), expected);
      earlier += std::uint64_t{1} << number * step;
    }
    claim("the optimized engine finds the last group that starts at or below the value",
          on_trial([&] { return fast::group_of<Word>(value, start, step); }) == expected);
  }
}

// The reference's reader stops at the group whose prefix starts the window.
void prefixes() {
  const Word window = Word::any("window");
  const Word last = any_below("last", 33);
  const Word named = on_trial([&] { return fast::group_named(window, last); });
  Truth found = named <= last;
  for (unsigned number = 0; number <= 32; ++number) {
    const Codeword prefix = plain_prefix(number, last == number);
    found = found && implies(number <= last, starts(window, prefix) == (named == number));
  }
  claim("just one group's prefix starts a stream, and that group is read", found);
}

}  // namespace

std::vector<Theorem> code_theorems() {
  using enum Fault;
  constexpr Theory bits = Theory::bits;
  return {
      {"flat_code", bits, flat, {difference_one_less}},
      {"phased_code", bits, phased, {less_or_equal_swapped, sum_one_more}},
      {"phased_code_in_both_engines", bits, phased_in_both_engines, {less_or_equal_swapped}},
      {"start_step_stop_groups", bits, groups, {less_or_equal_swapped}},
      {"start_step_stop_group_of_a_value", bits, group_of_a_value, {sum_one_more}},
      {"start_step_stop_prefixes", bits, prefixes, {choice_reversed}},
  };
}

}  // namespace pmzip::proofs
