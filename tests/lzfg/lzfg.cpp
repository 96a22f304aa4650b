// What is particular to spec/lzfg.md: the tries' invariants, the window, the orders and the sizes.

#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "conformance/differential.hpp"
#include "conformance/lzfg/invariants.hpp"
#include "conformance/lzfg/streams.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"
#include "reference/lzfg/watched.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

using reference::Step;
using reference::lzfg::Model;
using reference::lzfg::Trie;

// The two codecs take turns.
Codec random_codec(std::uint64_t seed, Random& random) {
  return generate_codec(Codec::parse(seed % 2 == 0 ? "lzfg" : "lzfg-pm").info(), random);
}

std::vector<Step> steps_of(const Codec& codec, ByteView text) {
  std::vector<Step> steps;
  reference::encode_raw(codec, text, [&](const Step& step) { steps.push_back(step); });
  return steps;
}

void watch(std::string_view codec, std::string_view text, const reference::lzfg::Watcher& watcher) {
  reference::Trace trace;
  reference::lzfg::encode(Codec::parse(codec), bytes_of(text), trace, watcher);
}

void expect_sound_tries(std::uint64_t seeds, std::size_t size) {
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const Codec codec = random_codec(seed, random);
    SCOPED_TRACE(codec.to_string() + ", seed " + std::to_string(seed));
    const Bytes text = generate_text(size, random);
    ASSERT_EQ(check_lzfg_encoding(codec, text), "");
    const Bytes damaged = damage(reference::encode_raw(codec, text), random);
    ASSERT_EQ(check_lzfg_decoding(codec, damaged, text.size()), "");
    ASSERT_EQ(check_lzfg_decoding(codec, generate_lzfg_stream(codec, size, random).stream, size),
              "");
  }
}

TEST(LzfgTries, StaySoundAfterEveryStep) { expect_sound_tries(30, 150); }

TEST(LzfgSlowTries, StaySoundAfterEveryStep) { expect_sound_tries(1500, 400); }

TEST(LzfgTries, StaySoundOnEveryVector) {
  for (const Vector& vector : lzfg_vectors()) {
    if (vector.canonical && vector.size > 100) continue;  // The random cases cover these.
    EXPECT_EQ(check_lzfg_decoding(vector.codec, vector.stream, vector.size), "") << vector.name;
  }
}

// The checker's verdict on the last state of the baseline's worked example, once it is spoilt.
std::string fault_after(const std::function<void(const Trie&)>& spoil) {
  constexpr std::string_view kText = "ababbabbbaba";
  std::string fault = "never checked";
  watch("lzfg", kText, [&](const Model& model) {
    if (model.queue().size() < 6) return;
    spoil(model.tries().at({}));
    fault = check_lzfg_model(model, bytes_of(kText), true);
  });
  return fault;
}

TEST(LzfgChecker, NamesTheFault) {
  EXPECT_EQ(fault_after([](const Trie&) {}), "");
  EXPECT_EQ(fault_after([](const Trie& trie) { trie.nodes()[4]->number = 1; }),
            "at position 11, a parent is no node of the trie");
  EXPECT_EQ(fault_after([](const Trie& trie) { trie.nodes()[1]->children.pop_back(); }),
            "at position 11, an inner node does not branch");
  EXPECT_EQ(fault_after([](const Trie& trie) { trie.nodes()[1]->position = 1; }),
            "at position 11, a child's string does not start with its parent's");
  EXPECT_EQ(fault_after([](const Trie& trie) { trie.leaves()[0]->position = 12; }),
            "at position 11, a leaf is outside the window");
}

TEST(LzfgChecker, FindsTwinArcsInAStreamThatIsNotGreedy) {
  Random random(0);
  const Codec codec = Codec::parse("lzfg-pm");
  const LzfgStream made = generate_lzfg_stream(codec, 100, random);
  std::string fault;
  reference::Trace trace;
  Bytes text;
  reference::lzfg::decode(codec, made.stream, made.text.size(), text, trace,
                          [&](const Model& model) { fault = check_lzfg_model(model, text, true); });
  EXPECT_TRUE(fault.ends_with("two arcs start with one byte")) << fault;
}

void expect_random_places_decoded(std::uint64_t seeds, std::size_t size) {
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const Codec codec = random_codec(seed, random);
    const LzfgStream made = generate_lzfg_stream(codec, size, random);
    for (const Engine engine : {Engine::reference, Engine::optimized}) {
      const Verdict verdict = decode_raw(engine, codec, made.stream, made.text.size());
      ASSERT_TRUE(verdict == Verdict{made.text})
          << codec.to_string() << ", seed " << seed << ": " << verdict.describe();
    }
  }
}

TEST(LzfgStreams, BothEnginesDecodePlacesPickedAtRandom) { expect_random_places_decoded(40, 300); }

TEST(LzfgSlowStreams, BothEnginesDecodePlacesPickedAtRandom) {
  expect_random_places_decoded(1000, 2000);
}

TEST(LzfgStreams, TheReferenceCitesTheRuleThatAVectorBreaks) {
  for (const Vector& vector : lzfg_vectors()) {
    std::string section;
    try {
      Bytes text;
      reference::decode_raw(vector.codec, vector.stream, vector.size, text);
    } catch (const reference::Violation& violation) {
      section = violation.section();
    }
    EXPECT_EQ(section, vector.section) << vector.name;
  }
}

// "xyz" at 0 and again at `distance`, with zeros between.
Bytes far_repeat(std::size_t distance) {
  Bytes text(distance + 3);
  for (const std::size_t start : {std::size_t{0}, distance}) {
    std::ranges::copy(bytes_of("xyz"), &text[start]);
  }
  return text;
}

TEST(LzfgWindow, Reaches44KiBAndNoFurther) {
  for (const char* name : {"lzfg", "lzfg-pm"}) {
    const Codec codec = Codec::parse(name);
    EXPECT_EQ(steps_of(codec, far_repeat(44 * kKiB)).back().length, 3U) << name;
    EXPECT_EQ(steps_of(codec, far_repeat(44 * kKiB + 1)).back().choice, "literal") << name;
    EXPECT_EQ(compare_encoders(codec, far_repeat(44 * kKiB)), "") << name;
    EXPECT_EQ(compare_encoders(codec, far_repeat(44 * kKiB + 1)), "") << name;
  }
}

TEST(LzfgNodes, TheLastNodeTakesTheNumberOfAMergedOne) {
  // The second "a", "c" and "b" make nodes 1, 2 and 3. Leaf 0 then goes, and node 1 with it.
  std::string nodes;
  constexpr std::string_view kText = "abcacbx";
  watch("lzfg:nodes=3", kText, [&](const Model& model) {
    if (model.position() < 6) return;
    nodes.clear();
    for (const auto& node : model.tries().at({}).nodes()) {
      nodes += kText.substr(node->position, node->depth);
    }
  });
  EXPECT_EQ(nodes, "bc");
}

TEST(LzfgOrders, APhraseStartsAtLPlusCLessOne) {
  Random random(0);
  const Bytes text = generate_text(TextKind::few_letters, 2000, random);
  std::set<int> first_orders;
  int expected = 0;
  for (const Step& step : steps_of(Codec::parse("lzfg-pm:order=3"), text)) {
    ASSERT_EQ(step.order, expected) << "at " << step.offset;
    if (step.choice == "escape") {
      expected = step.order - 1;
    } else {
      const int reach = static_cast<int>(step.length) + step.order - 1;
      expected = step.choice == "literal" ? 0 : std::min(3, reach);
      first_orders.insert(expected);
    }
  }
  EXPECT_EQ(first_orders, (std::set{0, 1, 2, 3}));
}

TEST(LzfgOrders, OnlyTheTriesThatWereTriedGainLeaves) {
  // The spec's worked example: the phrase at 8 is coded at order 1.
  std::map<std::string, std::set<std::size_t>> leaves;
  watch("lzfg-pm", "ababbabbbaba", [&](const Model& model) {
    for (const auto& [context, trie] : model.tries()) {
      for (const auto& leaf : trie.leaves()) leaves[context].insert(leaf->position);
    }
  });
  EXPECT_EQ(leaves, (decltype(leaves){{"", {0, 1, 2, 4, 11}}, {"b", {4, 8, 11}}}));
}

TEST(LzfgCorpus, BeatsThePapersMeansAndContextsHelpOnEveryText) {
  PMZIP_NEED_CORPUS();
  const std::set<std::string> binaries{"calgary/geo", "calgary/obj1", "calgary/obj2",
                                       "calgary/pic"};
  const std::vector<std::string> names = test::corpus_set("calgary");
  ASSERT_EQ(names.size(), 18U);
  double baseline_sum = 0;
  double pm_sum = 0;
  for (const std::string& name : names) {
    const Bytes text = test::corpus_file(name);
    const auto bits_per_byte = [&](std::string_view codec) {
      const Bytes stream = reference::encode_raw(Codec::parse(codec), text);
      return 8 * static_cast<double>(stream.size()) / static_cast<double>(text.size());
    };
    const double baseline = bits_per_byte("lzfg");
    const double pm = bits_per_byte("lzfg-pm");
    EXPECT_TRUE(pm < baseline || binaries.contains(name)) << name << ": " << pm << ", " << baseline;
    baseline_sum += baseline;
    pm_sum += pm;
  }
  EXPECT_LE(baseline_sum / 18, 3.02);
  EXPECT_LE(pm_sum / 18, 2.89);
}

}  // namespace
}  // namespace pmzip::conformance
