// Each engine's bit I/O and codes, against the examples of the spec and against the other engine.

#include "optimized/coders/primitives.hpp"

#include <gtest/gtest.h>

#include <random>

#include "reference/coders/primitives.hpp"

namespace pmzip {
namespace {

struct Reference {
  using Writer = reference::BitWriter;
  using Reader = reference::BitReader;

  Writer writer() { return Writer(trace); }
  Reader reader(ByteView stream) { return {stream, trace}; }
  static Bytes finish(Writer& writer) { return writer.finish(); }

  reference::Trace trace;
};

struct Optimized {
  using Writer = optimized::BitWriter;
  using Reader = optimized::BitReader;

  Writer writer() { return Writer(written); }
  static Reader reader(ByteView stream) { return Reader(stream); }
  Bytes finish(Writer& writer) const {
    writer.finish();
    return written;
  }

  Bytes written;
};

enum class Kind { bits, flat, phased, start_step_stop };

struct Code {
  Kind kind;
  std::uint64_t count;  // for Kind::bits, the width
  std::uint64_t start = 0;
  std::uint64_t step = 1;
};
using Codes = std::vector<Code>;
using Values = std::vector<std::uint64_t>;

template <class Engine>
Bytes write(const Codes& codes, const Values& values) {
  Engine engine;
  auto writer = engine.writer();
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const auto [kind, count, start, step] = codes[i];
    if (kind == Kind::bits) writer.write(values[i], count);
    if (kind == Kind::flat) writer.write_flat(values[i], count);
    if (kind == Kind::phased) writer.write_phased(values[i], count);
    if (kind == Kind::start_step_stop)
      writer.write_start_step_stop(values[i], {start, step, count});
  }
  return engine.finish(writer);
}

// The values, or the name of the error.
using Reading = std::pair<Values, std::string_view>;

Reading rejected(std::string_view name) { return {{}, name}; }

template <class Engine>
Reading read(const Codes& codes, const Bytes& stream) try {
  Engine engine;
  auto reader = engine.reader(stream);
  Values values;
  for (const auto [kind, count, start, step] : codes) {
    values.push_back(kind == Kind::bits     ? reader.read(count)
                     : kind == Kind::flat   ? reader.read_flat(count)
                     : kind == Kind::phased ? reader.read_phased(count)
                                            : reader.read_start_step_stop({start, step, count}));
  }
  reader.finish();
  return {values, ""};
} catch (const Error& error) {
  return rejected(error_name(error.code()));
}

// Pads with zeros, and skips spaces.
Bytes pack(std::string digits) {
  std::erase(digits, ' ');
  digits.append(-digits.size() % 8, '0');
  Bytes bytes;
  for (std::size_t i = 0; i < digits.size(); i += 8) {
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(digits.substr(i, 8), nullptr, 2)));
  }
  return bytes;
}

template <class Engine>
class Primitives : public testing::Test {};
using Engines = testing::Types<Reference, Optimized>;
TYPED_TEST_SUITE(Primitives, Engines, );

TYPED_TEST(Primitives, GiveTheExamplesOfTheSpec) {
  const std::vector<std::pair<Code, std::string>> rows{
      {{Kind::flat, 6}, "000 001 010 011 100 101"},
      {{Kind::phased, 6}, "00 01 100 101 110 111"},
      {{Kind::start_step_stop, 6, 0, 1}, "0 100 101 110 1110 1111"},
      {{Kind::start_step_stop, 6, 1, 2}, "00 01 100 101 110 111"}};
  const Values values{0, 1, 2, 3, 4, 5};
  for (const auto& [code, digits] : rows) {
    EXPECT_EQ(write<TypeParam>(Codes(6, code), values), pack(digits)) << digits;
    EXPECT_EQ(read<TypeParam>(Codes(6, code), pack(digits)), Reading(values, "")) << digits;
  }
}

TYPED_TEST(Primitives, ASingleValueTakesNoBits) {
  const Codes codes{
      {Kind::bits, 0}, {Kind::flat, 1}, {Kind::phased, 1}, {Kind::start_step_stop, 1}};
  EXPECT_EQ(write<TypeParam>(codes, Values(4)), Bytes{});
  EXPECT_EQ(read<TypeParam>(codes, {}), Reading(Values(4), ""));
}

TYPED_TEST(Primitives, TheFlatCodeMayReadTooLargeAValue) {
  EXPECT_EQ(read<TypeParam>({{Kind::flat, 6}}, pack("111")), Reading({7}, ""));
}

TYPED_TEST(Primitives, OnlyALongCodewordNeedsItsLastBit) {
  const Codes codes{{Kind::bits, 6}, {Kind::phased, 6}};
  EXPECT_EQ(read<TypeParam>(codes, pack("000000 01")), Reading({0, 1}, ""));
  EXPECT_EQ(read<TypeParam>(codes, pack("000000 10")), rejected("truncated"));
}

TYPED_TEST(Primitives, TrailingDataComesBeforeBadPadding) {
  const Codes codes{{Kind::bits, 3}};
  EXPECT_EQ(read<TypeParam>(codes, pack("101 00001")), rejected("bad_padding"));
  EXPECT_EQ(read<TypeParam>(codes, pack("101 00001 0")), rejected("trailing_data"));
  EXPECT_EQ(read<TypeParam>({}, pack("0")), rejected("trailing_data"));
}

TEST(OptimizedReader, RunningOutComesBeforeAnyJudgement) {
  const auto error_after = [](std::uint64_t width) {
    const Bytes stream{0xFF};
    optimized::BitReader reader(stream);
    reader.read(width);
    try {
      reader.reject(ErrorCode::bad_index);
    } catch (const Error& error) {
      return error.code();
    }
  };
  EXPECT_EQ(error_after(8), ErrorCode::bad_index);
  EXPECT_EQ(error_after(9), ErrorCode::truncated);
}

// Counts lie at and around powers of two as often as between them.
std::pair<Codes, Values> random_message(std::mt19937_64& random, std::size_t length) {
  Codes codes;
  Values values;
  while (codes.size() < length) {
    const auto kind = static_cast<Kind>(random() % 4);
    const std::uint64_t width = random() % (kind == Kind::bits ? 57 : 33);
    const std::uint64_t power = std::uint64_t{1} << width;
    const std::uint64_t spread = random() % 2 == 0 ? 2 : power;
    const std::uint64_t near = random() % 2 == 0 ? power - random() % spread : power / 2 + 1;
    const std::uint64_t count = kind == Kind::bits ? power : std::max<std::uint64_t>(near, 1);
    codes.push_back({kind, kind == Kind::bits ? width : count, random() % 12, 1 + random() % 4});
    values.push_back(random() % 4 == 0 ? count - 1 : random() % count);
  }
  return {codes, values};
}

TEST(BothEngines, WriteTheSameBitsAndReadThemBack) {
  std::mt19937_64 random(1);
  for (const std::size_t length : {1, 2, 3, 50, 20'000}) {
    const auto [codes, values] = random_message(random, length);
    const Bytes stream = write<Optimized>(codes, values);
    ASSERT_EQ(stream, write<Reference>(codes, values));
    EXPECT_EQ(read<Optimized>(codes, stream), Reading(values, ""));
    EXPECT_EQ(read<Reference>(codes, stream), Reading(values, ""));
  }
}

TEST(BothEngines, RejectEveryCutAndAgreeOnDamage) {
  std::mt19937_64 random(2);
  for (int round = 0; round < 200; ++round) {
    const auto [codes, values] = random_message(random, 1 + random() % 8);
    for (Bytes stream = write<Optimized>(codes, values); !stream.empty();) {
      Bytes damaged = stream;
      damaged[random() % damaged.size()] ^= static_cast<std::uint8_t>(1 << random() % 8);
      ASSERT_EQ(read<Optimized>(codes, damaged), read<Reference>(codes, damaged));
      stream.pop_back();
      ASSERT_EQ(read<Optimized>(codes, stream), rejected("truncated"));
      ASSERT_EQ(read<Reference>(codes, stream), rejected("truncated"));
    }
  }
}

}  // namespace
}  // namespace pmzip
