#include <gtest/gtest.h>

#include <string>

#include "conformance/differential.hpp"
#include "conformance/papers/variants.hpp"
#include "conformance/rule_tally.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/files.hpp"
#include "tests/support/lz_models.hpp"

namespace pmzip::conformance {
namespace {

Codec variant(const std::string& settings) { return Codec::parse("lz77-variants:" + settings); }

RuleTally rules_met(const Codec& codec, ByteView text) {
  RuleTally tally(reference::rules_of(codec.info()));
  reference::with_rules::encode_raw(codec, text, {}, tally.listener());
  return tally;
}

TEST(Lz77Variants, EncodersAgreeWithASearchOfEveryPosition) {
  test::expect_encoders_follow(test::lz77_model, "lz77-variants");
}

TEST(Lz77Variants, DecodersAcceptAnyValidChoices) {
  test::expect_decoders_accept_any_choices(test::lz77_model, "lz77-variants");
}

TEST(Lz77Variants, EveryCombinationOfTheChoicesFollowsTheSpec) {
  const CodecInfo& info = Codec::parse("lz77-variants").info();
  Random random(1);
  for (std::uint64_t choices = 0; choices < 72; ++choices) {
    const Codec codec(info, std::array<std::uint64_t, 7>{choices % 3, 2, 1, 40, choices / 3 % 2,
                                                         choices / 6 % 3, 1 + choices / 18});
    SCOPED_TRACE(codec.to_string());
    Bytes text = generate_text(TextKind::few_letters, 100, random);
    text.insert(text.end(), 60, 'a');
    const Bytes stream = test::lz77_model(codec, text, nullptr);
    for (const Engine engine : kEngines) {
      EXPECT_EQ(encode_raw(engine, codec, text), stream);
      EXPECT_EQ(decode_raw(engine, codec, stream, text.size()).text, text);
    }
  }
}

TEST(Lz77Variants, TheFittingSettingsGiveTheBitsAndTheErrorsOfLz77AndLz77Pm) {
  const CodecInfo& info = Codec::parse("lz77-variants").info();
  int rejected = 0;
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    Random random(seed);
    const Codec plain =
        generate_codec(Codec::parse(seed % 4 == 0 ? "lz77" : "lz77-pm").info(), random);
    std::vector<std::uint64_t> values(plain.values().begin(), plain.values().end());
    if (!plain.has("order")) values.insert(values.begin(), {0, 1, 1});
    values.push_back(1);  // restart
    // At order 0 the escape and the least length have no effect.
    if (values[0] == 0) values.insert(values.end(), {random.below(3), random.between(1, 4)});
    const Codec codec(info, values);
    SCOPED_TRACE(codec.to_string());
    const Bytes text = generate_text(500, random);
    const Bytes stream = encode_raw(Engine::reference, plain, text);
    const Bytes damaged = damage(stream, random);
    const Verdict verdict = decode_raw(Engine::reference, plain, damaged, text.size());
    rejected += verdict.error ? 1 : 0;
    for (const Engine engine : kEngines) {
      EXPECT_EQ(encode_raw(engine, codec, text), stream);
      EXPECT_TRUE(decode_raw(engine, codec, damaged, text.size()) == verdict);
    }
  }
  EXPECT_GT(rejected, 40);
}

TEST(Lz77Variants, TheModesDifferOnlyOnceTheWindowIsFull) {
  const Bytes text = sample_text(TextKind::prose, 600);
  for (const Engine engine : kEngines) {
    const auto modes_agree = [&](const std::string& settings) {
      return encode_raw(engine, variant(settings + ",mode=slide"), text) ==
             encode_raw(engine, variant(settings + ",mode=restart"), text);
    };
    EXPECT_TRUE(modes_agree("threshold1=2,escape=index,window=600"));
    EXPECT_FALSE(modes_agree("threshold1=2,escape=index,window=599"));
  }
}

TEST(Lz77Variants, EachVectorMeetsTheRuleThatItIsNamedFor) {
  const Vectors vectors = lz77_variants_vectors();
  for (const auto& [label, rule] : std::to_array<std::array<std::string, 2>>({
           {"oldest-position", "oldest_source"},
           {"position-left", "source_just_left"},
           {"earliest-in-window", "source_just_left"},
           {"earliest-in-window", "earliest_of_equals"},
           {"context-before-window", "context_before_window"},
           {"below-threshold-again", "too_few_in_window"},
           {"sliding-run", "position_just_left"},
           {"restarting-run", "cut_by_buffer"},
           {"tie-at-limit", "tie_at_limit"},
           {"length-least1", "one_byte_match"},
           {"index-least2", "escape_widens_index"},
           {"flag-least3", "match_beyond_16"},
           {"flag-least4", "longest_order1"},
           {"flag-least4", "longest_order2"},
       })) {
    const auto vector = std::ranges::find(vectors, "good-lz77-variants-" + label, &Vector::name);
    ASSERT_NE(vector, vectors.end()) << label;
    EXPECT_GT(rules_met(vector->codec, vector->text).count("lz77_variants." + rule), 0U)
        << label << ' ' << rule;
  }
}

// One byte value fills most of the text, so that its dictionary outgrows 16 bits as the window
// slides.
TEST(SlowLz77Variants, TheEnginesAgreeWhileAWideWindowSlides) {
  Random random(1);
  Bytes text(200'000);
  for (std::uint8_t& byte : text) {
    if (random.below(12) == 0) byte = static_cast<std::uint8_t>(random.next());
  }
  const Codec codec = variant("order=2,window=90001,escape=index,least=4");
  EXPECT_EQ(compare_encoders(codec, text), "");
  const RuleTally tally = rules_met(codec, text);
  for (const std::string rule :
       {"wide_context_dictionary", "wide_index", "match_after_two_windows", "source_just_left"}) {
    EXPECT_GT(tally.count("lz77_variants." + rule), 0U) << rule;
  }
}

// `pmzip-oracle paper` holds the long texts to their figures too.
TEST(Lz77VariantsCorpus, CalgaryCostsWhatASeparateProgramCounted) {
  PMZIP_NEED_CORPUS();
  std::vector<VariantRow> rows(kWindowVariants.begin(), kWindowVariants.end());
  rows.insert(rows.end(), kEscapeVariants.begin() + 1, kEscapeVariants.end());
  const auto& files = variant_sets()[0].files;
  for (const VariantRow& row : rows) {
    double sum = 0;
    for (const std::string_view file : files) {
      const Bytes text = test::corpus_file(file);
      const Bytes stream = encode_raw(Engine::optimized, Codec::parse(row.codec), text);
      sum += 8 * static_cast<double>(stream.size()) / static_cast<double>(text.size());
    }
    EXPECT_NEAR(sum / static_cast<double>(files.size()), row.counted[0], 0.001) << row.codec;
  }
}

}  // namespace
}  // namespace pmzip::conformance
