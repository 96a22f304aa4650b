// The optimized LZFG tries, with windows and pools so small that most phrases evict and merge.

#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <vector>

#include "conformance/differential.hpp"
#include "conformance/generators.hpp"
#include "conformance/lzfg/pool_invariants.hpp"
#include "conformance/lzfg/streams.hpp"
#include "optimized/engine.hpp"

namespace pmzip::conformance {
namespace {

namespace lzfg = optimized::lzfg;

// Each limit binds alone, then all do at their least, then all together.
std::vector<Codec> cramped_codecs(const std::string& start) {
  std::vector<Codec> all;
  for (const char* limits :
       {"window=24,slide=5", "window=9,slide=40", "nodes=3", "leaves=9", "window=40,max_length=3",
        "window=4,slide=1,nodes=1,leaves=4,max_length=2",
        "window=48,slide=8,nodes=10,leaves=24,max_length=18"}) {
    all.push_back(Codec::parse(start + limits));
  }
  return all;
}

// The parameter is a codec up to its limits.
class LzfgPools : public testing::TestWithParam<std::string> {
 protected:
  Random random{1};
};

INSTANTIATE_TEST_SUITE_P(, LzfgPools,
                         testing::Values("lzfg:", "lzfg-pm:order=0,", "lzfg-pm:order=1,",
                                         "lzfg-pm:order=2,escape=leaf,", "lzfg-pm:order=3,"),
                         [](const auto& test) { return std::to_string(test.index); });

TEST_P(LzfgPools, HoldWhileATextIsEncodedAndDecoded) {
  for (const Codec& codec : cramped_codecs(GetParam())) {
    for (const TextKind kind : kTextKinds) {
      SCOPED_TRACE(codec.to_string());
      const Bytes text = generate_text(kind, 80, random);
      EXPECT_EQ(check_lzfg_pool_encoding(codec, text), "");
      const Bytes stream = encode_raw(Engine::optimized, codec, text);
      EXPECT_EQ(check_lzfg_pool_decoding(codec, stream, text.size()), "");
      EXPECT_EQ(compare_encoders(codec, text), "");
    }
  }
}

TEST_P(LzfgPools, HoldOnStreamsThatAreNotGreedy) {
  for (const Codec& codec : cramped_codecs(GetParam())) {
    SCOPED_TRACE(codec.to_string());
    const auto [stream, text] = generate_lzfg_stream(codec, 300, random);
    EXPECT_EQ(check_lzfg_pool_decoding(codec, stream, text.size()), "");
    EXPECT_EQ(decode_raw(Engine::optimized, codec, stream, text.size()).text, text);
  }
}

TEST_P(LzfgPools, HoldOnDamagedStreams) {
  for (const Codec& codec : cramped_codecs(GetParam())) {
    SCOPED_TRACE(codec.to_string());
    const auto [stream, text] = generate_lzfg_stream(codec, 100, random);
    for (int i = 0; i < 5; ++i) {
      const Bytes damaged = damage(stream, random);
      EXPECT_EQ(check_lzfg_pool_decoding(codec, damaged, text.size()), "");
      EXPECT_EQ(compare_decoders(codec, damaged, text.size()), "");
    }
  }
}

TEST(LzfgPoolsSlow, HoldAtRandomSettings) {
  Random random(2);
  for (int i = 0; i < 200; ++i) {
    const Codec codec = generate_codec(Codec::parse(i % 3 ? "lzfg-pm" : "lzfg").info(), random);
    SCOPED_TRACE(codec.to_string());
    ASSERT_EQ(check_lzfg_pool_encoding(codec, generate_text(400, random)), "");
    const auto [stream, text] = generate_lzfg_stream(codec, 400, random);
    ASSERT_EQ(check_lzfg_pool_decoding(codec, stream, text.size()), "");
    ASSERT_EQ(check_lzfg_pool_decoding(codec, damage(stream, random), text.size()), "");
  }
}

TEST(LzfgPoolsMemory, IsUnder8MiBAtTheDefaultLimitsWhateverTheText) {
  for (const char* name : {"lzfg", "lzfg-pm", "lzfg-pm:order=2", "lzfg-pm:order=3"}) {
    const Codec codec = Codec::parse(name);
    EXPECT_LT(optimized::model_memory(codec, kMaxRawSize), 8 * kMiB) << name;
    EXPECT_EQ(optimized::model_memory(codec, kMaxRawSize), optimized::model_memory(codec, kMiB));
  }
}

TEST(LzfgPoolsMemory, IsSmallForAShortTextAtTheLargestLimits) {
  const Codec codec = Codec::parse("lzfg-pm:order=3,window=16MiB,nodes=4194304,leaves=4194304");
  EXPECT_LT(optimized::model_memory(codec, 100), 128 * kKiB);
}

// The checker's verdict on the trie of "ababb" after `spoil` has had its node "ab" and that node's
// leaf for position 0.
std::string verdict_after(const std::function<void(lzfg::Vertex&, lzfg::Vertex&)>& spoil) {
  const Codec codec = Codec::parse("lzfg-pm:order=0");
  const ByteView text = bytes_of("ababb");
  LzfgPmEncoderModel model(settings::Lzfg(codec), text);
  model.update(lzfg::kFirstRoot, {lzfg::kFirstRoot, 0}, 0);
  model.update(lzfg::kFirstRoot, {lzfg::kFirstRoot, 0}, 1);
  const lzfg::Id leaf = model.child(lzfg::kFirstRoot, 'a');
  model.update(lzfg::kFirstRoot, {leaf, 2}, 2);
  spoil(const_cast<lzfg::Vertex&>(model[model[leaf].parent()]),
        const_cast<lzfg::Vertex&>(model[leaf]));
  return check_lzfg_pools(codec, model, text.size());
}

TEST(LzfgPoolsChecker, NamesEachFault) {
  EXPECT_EQ(verdict_after([](auto&, auto&) {}), "");
  EXPECT_EQ(verdict_after([](auto& node, auto&) { ++node.children; }),
            "a node must count its children");
  EXPECT_EQ(verdict_after([](auto& node, auto&) { node.children_xor ^= 1; }),
            "a node must have the xor of its children");
  EXPECT_EQ(verdict_after([](auto& node, auto&) { ++node.depth; }),
            "a node's string must start its child's");
  EXPECT_EQ(verdict_after([](auto& node, auto&) { ++node.number; }),
            "numbers must run from 1 to N");
  EXPECT_EQ(verdict_after([](auto&, auto& leaf) { ++leaf.number; }),
            "a rank must count the later leaves");
  EXPECT_EQ(verdict_after([](auto&, auto& leaf) { leaf.key ^= 1; }), "a byte must lead to its arc");
  EXPECT_EQ(verdict_after([](auto&, auto& leaf) { leaf.position = 2; }),
            "the queue must be in the window, and in order");
}

}  // namespace
}  // namespace pmzip::conformance
