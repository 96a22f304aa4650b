// What is particular to the optimized engine's PPMII: its searches, its scout and its buffers.

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "conformance/differential.hpp"
#include "optimized/ppmii/search_avx2.hpp"
#include "optimized/support/gates.hpp"
#include "pmzip/raw.hpp"
#include "pmzip/zip98.hpp"
#include "tests/support/pieces.hpp"

namespace pmzip {
namespace {

using test::in_pieces;

Bytes noise(std::size_t size) {
  std::mt19937 random(1);
  Bytes text(size);
  for (std::uint8_t& byte : text) byte = static_cast<std::uint8_t>(random());
  return text;
}

#if PMZIP_X86
using namespace optimized::ppmii;

// Distinct symbols, with others past the end of the list, as a block may hold.
class RandomList {
 public:
  explicit RandomList(std::mt19937& random) {
    Bytes symbols(kAlphabet);
    std::iota(symbols.begin(), symbols.end(), 0);
    std::ranges::shuffle(symbols, random);
    std::uniform_int_distribution<unsigned> count(1, 124);
    for (unsigned i = 0; i < kAlphabet; ++i) list().set(i, symbols[i], count(random), 0);
  }
  List list() { return List(block_.data() + 4 * kAlphabet); }

 private:
  Bytes block_ = Bytes(6 * kAlphabet + kSlack, 0xFF);
};

void expect_same(Slot actual, Slot expected) {
  EXPECT_EQ(actual.index, expected.index);
  EXPECT_EQ(actual.start, expected.start);
}

void expect_same_searches(Entries entries, Entries masked, std::mt19937& random) {
  const unsigned symbol = random() % kAlphabet;
  EXPECT_EQ(Avx2Search::index_of(entries.list, symbol),
            PlainSearch::index_of(entries.list, symbol));
  expect_same(Avx2Search::by_symbol(entries, symbol), PlainSearch::by_symbol(entries, symbol));
  for (const unsigned value : {static_cast<unsigned>(random() % (70 * entries.size)), 65536U}) {
    expect_same(Avx2Search::by_value(entries, value), PlainSearch::by_value(entries, value));
  }
  OpenCounts vector{};
  OpenCounts plain{};
  const unsigned sum = PlainSearch::mask(entries, masked, plain);
  ASSERT_EQ(Avx2Search::mask(entries, masked, vector), sum);
  expect_same(Avx2Search::by_symbol(entries, vector, symbol),
              PlainSearch::by_symbol(entries, plain, symbol));
  if (sum == 0) return;
  const auto value = static_cast<unsigned>(random() % sum);
  expect_same(Avx2Search::by_value(vector, value), PlainSearch::by_value(plain, value));
}

TEST(PpmiiSearch, VectorsFindWhatPlainLoopsDo) {
  if (!optimized::has_avx2()) GTEST_SKIP() << "no AVX2";
  std::mt19937 random(1);
  for (unsigned size = 2; size <= kAlphabet; ++size) {
    RandomList entries(random);
    RandomList masked(random);
    for (const unsigned masked_size : {1U, 15U, 16U, 17U, size - 1}) {
      SCOPED_TRACE(testing::Message() << size << " entries, " << masked_size << " masked");
      expect_same_searches({entries.list(), size}, {masked.list(), masked_size}, random);
    }
  }
}
#endif

// Repeating noise builds a dozen contexts a byte, so the model soon is large enough to be scouted.
// No match is long enough for PPMVC to take the repeat away from the model.
TEST(PpmiiScout, LeavesTheBitsAlone) {
  const Bytes fresh = noise(48'000);
  Bytes text(fresh.begin(), fresh.begin() + 40'000);
  text.insert(text.end(), fresh.begin(), fresh.end());
  for (const char* name : {"ppmii:order=16", "ppmvc2:order=16,window=1"}) {
    const Codec codec = Codec::parse(name);
    optimized::forget_passed_gates();
    EXPECT_EQ(decode_raw(codec, encode_raw(codec, text), text.size()), text) << name;
    EXPECT_TRUE(has_passed(optimized::Gate::ppmii_scout)) << name;
  }
}

TEST(Zip98Buffers, PiecesOfAnySizeGiveTheSameBytes) {
  const Codec codec = Codec::parse("ppmii:order=2,memory=1");
  // Exactly one buffer of text, and a little more than one of stream.
  const Bytes text = noise(64 * kKiB);
  Bytes stream;
  encode_zip98(codec, in_pieces(text, 7), sink_into(stream));
  EXPECT_EQ(stream, conformance::encode_zip98(Engine::optimized, codec, text));
  Bytes decoded;
  decode_zip98(in_pieces(stream, 1), sink_into(decoded));
  EXPECT_EQ(decoded, text);
}

TEST(Zip98Buffers, TheBytesBeforeAFaultAreDelivered) {
  const Bytes text = noise(500);
  Bytes stream;
  encode_zip98(Codec::parse("ppmii:memory=1"), in_pieces(text, 100), sink_into(stream));
  for (const std::size_t lost : {1, 100}) {
    Bytes decoded;
    const Source cut = in_pieces(ByteView(stream).first(stream.size() - lost), 100);
    EXPECT_THROW(decode_zip98(cut, sink_into(decoded)), Error);
    EXPECT_GE(decoded.size(), text.size() - lost);
    EXPECT_EQ(decoded, Bytes(text.begin(), text.begin() + decoded.size()));
  }
}

TEST(Zip98Buffers, TheMemoryLimitCoversTheModelAndItsBuffers) {
  Bytes stream;
  encode_zip98(Codec::parse("ppmii:memory=16"), in_pieces({}, 1), sink_into(stream));
  const auto error_with = [&](std::uint64_t limit) {
    return conformance::verdict_of([&] {
             Bytes text;
             decode_zip98(in_pieces(stream, 100), sink_into(text), limit);
             return text;
           })
        .error;
  };
  EXPECT_EQ(error_with(16 * kMiB), ErrorCode::memory_limit);
  EXPECT_EQ(error_with(19 * kMiB), std::nullopt);
}

}  // namespace
}  // namespace pmzip
