#include <gtest/gtest.h>

#include <array>
#include <map>
#include <string>

#include "conformance/differential.hpp"
#include "conformance/pick/leaning_texts.hpp"
#include "conformance/rule_tally.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"
#include "reference/pick/choice.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

using reference::pick::Piece;

std::vector<Piece> pieces_of(const Codec& codec, ByteView text) {
  std::vector<Piece> pieces;
  for (reference::pick::Survey survey(settings::Pick(codec), text); !survey.is_done();) {
    pieces.push_back(survey.next_piece());
  }
  return pieces;
}

int method_of(Engine engine, const std::string& codec, ByteView text) {
  return encode_raw(engine, Codec::parse(codec), text).at(0);
}

TEST(Pick, EachVectorAtAnEdgeIsExactlyThereAndHasItsMethod) {
  const std::map<std::string, int> others{{"at-tolerance", 0},
                                          {"past-tolerance", 1},
                                          {"short-last-piece", 0},
                                          {"short-piece-judged", 1},
                                          {"all-tolerated", 0},
                                          {"wide-though-tolerated", 2},
                                          {"gaps-across-pieces", 2},
                                          {"zeros", 1},
                                          {"size-at-power", 1},
                                          {"zero-is-not-stale", 1},
                                          {"first-anchor", 1},
                                          {"no-earlier-anchor", 1},
                                          {"numbers-though-tolerated", 2},
                                          {"low-first-byte", 0},
                                          {"second-byte-3", 0},
                                          {"settings-of-ppmvc", 0},
                                          {"settings-of-blend", 1},
                                          {"settings-of-wide-blend", 2},
                                          {"greatest-skip", 2}};
  RuleTally all(reference::rules_of(Codec::parse("pick").info()));
  for (const Vector& vector : pick_vectors()) {
    if (!vector.canonical) continue;
    const std::string label = vector.name.substr(std::string_view("good-pick-").size());
    SCOPED_TRACE(label);
    RuleTally tally(reference::rules_of(vector.codec.info()));
    reference::with_rules::encode_raw(vector.codec, vector.text, {}, [&](const auto& firing) {
      tally.add(firing);
      all.add(firing);
    });
    if (others.contains(label)) {
      EXPECT_EQ(vector.stream.at(0), others.at(label));
      continue;
    }
    std::string rule = label.substr(0, label.find("-in-pieces"));
    std::ranges::replace(rule, '-', '_');
    EXPECT_EQ(tally.count("pick." + rule), 1U);
    EXPECT_EQ(vector.stream.at(0),
              (rule.starts_with("just") ? 1 : 0) +
                  (rule.ends_with("wide") || rule.ends_with("numbers") ? 1 : 0));
  }
  for (const RuleTally::Entry& entry : all.entries()) {
    if (entry.rule->kind == reference::RuleKind::rejection ||
        entry.rule->name == "pick.empty_stream")
      continue;
    EXPECT_GT(entry.count, 0U) << entry.rule->name;
  }
}

TEST(Pick, AfterTheMethodComesTheStreamOfItsCodec) {
  const std::array<std::string, 3> codecs{
      "ppmvc2:order=3,memory=4KiB,divisor=4,minrml=8,minlml=4,window=1GiB",
      "blend:effort=1,memory=4KiB,skip=9,candidates=2,ceiling=3",
      "blend:effort=2,memory=4KiB,skip=18,candidates=2,ceiling=3"};
  // Each setting that is handed on has an effect.
  const std::array<std::vector<std::string>, 3> rules{
      {{"ppmvc_restart", "ppmvc_match", "ppmvc_miss"},
       {"blend_memory", "blend_skip", "blend_candidates", "blend_ceiling"},
       {"blend_memory", "doubled_skip", "blend_candidates", "blend_ceiling"}}};
  std::size_t method = 0;
  for (const Vector& vector : pick_vectors()) {
    if (!vector.name.starts_with("good-pick-settings-of")) continue;
    RuleTally tally(reference::rules_of(vector.codec.info()));
    reference::with_rules::encode_raw(vector.codec, vector.text, {}, tally.listener());
    for (const std::string& rule : rules.at(method))
      EXPECT_GT(tally.count("pick." + rule), 0U) << rule;
    Bytes expected = encode_raw(Engine::reference, Codec::parse(codecs.at(method)), vector.text);
    expected.insert(expected.begin(), static_cast<std::uint8_t>(method++));
    for (const Engine engine : kEngines)
      EXPECT_EQ(encode_raw(engine, vector.codec, vector.text), expected);
  }
  EXPECT_EQ(method, codecs.size());
}

TEST(Pick, TheSurveyCountsTheMarksAsTheSpecDefinesThem) {
  // "xyz" is followed by 8 bytes that fill its queue, and then by its oldest and its newest.
  std::string text;
  for (const char follower : std::string_view("abcdefghaa")) text.append("xyz").append(1, follower);
  const std::vector<Piece> marks = pieces_of(Codec::parse("pick:piece=1"), bytes_of(text));
  const auto counts = [](const Piece& one) {
    return std::array{one.known, one.hits, one.fresh, one.stale};
  };
  using Counts = std::array<std::uint64_t, 4>;
  EXPECT_EQ(counts(marks.at(3)), (Counts{0, 0, 0, 0}));
  EXPECT_EQ(counts(marks.at(35)), (Counts{1, 0, 0, 1}));
  EXPECT_EQ(counts(marks.at(39)), (Counts{1, 1, 1, 0}));

  // Every position from 32 on is an anchor, and those after the first period are copies.
  Bytes periods(44);
  for (std::size_t place = 0; place < periods.size(); ++place)
    periods[place] = bytes_of("0/9:\b\b\t\b")[place % 8];
  const Piece whole = pieces_of(Codec::parse("pick:spacing=1"), periods).at(0);
  EXPECT_EQ((Counts{whole.digits, whole.gaps, whole.anchors, whole.copies}),
            (Counts{12, 10, 12, 4}));
}

// The method is one bit about the survey. With `tolerance` on both sides of the unusual share,
// it tells that the engines find the same share. Gives false if the tolerance cannot matter.
bool expect_same_unusual_share(const std::string& settings, ByteView text) {
  reference::pick::Totals totals;
  for (const Piece& piece : pieces_of(Codec::parse(settings), text)) totals.add(piece);
  if (totals.method(0) != reference::pick::Method::blend_effort1) return false;
  const std::uint64_t least = (100 * totals.unusual_bytes + totals.size - 1) / totals.size;
  SCOPED_TRACE(settings);
  EXPECT_EQ(method_of(Engine::optimized, settings + ",tolerance=" + std::to_string(least), text),
            0);
  EXPECT_EQ(
      method_of(Engine::optimized, settings + ",tolerance=" + std::to_string(least - 1), text), 1);
  return true;
}

TEST(Pick, TheEnginesFindTheSameShareOfUnusualPieces) {
  int compared = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Bytes text =
        leaning_text(static_cast<Leaning>(seed % 6), seed, random.between(600, 1500));
    std::string settings =
        "pick:order=2,memory=64KiB,piece=" + std::to_string(random.between(15, 200));
    settings += ",bits=" + std::to_string(random.between(1, 14));
    settings += ",spacing=" + std::to_string(random.between(1, 9));
    compared += expect_same_unusual_share(settings, text) ? 1 : 0;
  }
  EXPECT_GT(compared, 50);
}

// Only the copy, 1 MiB after its source, makes the last piece unusual. Its prints must have
// outlasted 15 pieces in tables of the full size.
TEST(SlowPick, ADistantCopyDecidesAtTheDefaultSizes) {
  Random random(1);
  Bytes text(kMiB);
  for (std::uint8_t& byte : text) byte = static_cast<std::uint8_t>('a' + random.below(4));
  text.insert(text.end(), 64 * kKiB, 0);
  std::copy_n(text.begin(), 64 * kKiB, text.begin() + kMiB);
  const std::vector<Piece> pieces = pieces_of(Codec::parse("pick"), text);
  ASSERT_EQ(std::ranges::count_if(pieces, reference::pick::is_unusual), 1);
  EXPECT_TRUE(signs_of(pieces.back()).back().holds());
  EXPECT_TRUE(expect_same_unusual_share("pick:order=2", text));
}

// The default window of ppmvc2 is 64 MiB, and only a longer text shows that pick lifts it.
TEST(WeeklyPick, AMatchReachesBackFurtherThanPpmvcDoesByDefault) {
  const Bytes prose = sample_text(TextKind::prose, 2000);
  Bytes text = prose;
  text.resize(65 * kMiB, '-');
  text.insert(text.end(), prose.begin(), prose.end());
  const auto stream_of = [&](std::string_view codec) {
    return encode_raw(Engine::optimized, Codec::parse(codec), text);
  };
  Bytes expected = stream_of("ppmvc2:order=6,memory=100,window=1GiB");
  EXPECT_FALSE(expected == stream_of("ppmvc2:order=6,memory=100"));
  expected.insert(expected.begin(), 0);
  EXPECT_TRUE(stream_of("pick:tolerance=100") == expected);
}

TEST(PickCorpus, RealFilesGetTheMethodThatSuitsThemInBothEngines) {
  PMZIP_NEED_CORPUS();
  Bytes utf16;
  for (const std::uint8_t byte : test::corpus_file("calgary/paper1"))
    utf16.insert(utf16.end(), {byte, 0});
  const std::vector<std::pair<Bytes, int>> files{{test::corpus_file("large/world192.txt"), 0},
                                                 {test::corpus_file("calgary/obj2"), 1},
                                                 {test::corpus_file("artificial/random.txt"), 1},
                                                 {utf16, 2}};
  for (const auto& [text, method] : files) {
    reference::pick::Totals totals;
    for (const Piece& piece : pieces_of(Codec::parse("pick"), text)) totals.add(piece);
    EXPECT_EQ(static_cast<int>(totals.method(20)), method) << text.size();
    EXPECT_EQ(method_of(Engine::optimized, "pick", text), method) << text.size();
  }
  EXPECT_TRUE(
      expect_same_unusual_share("pick:order=2,piece=4KiB", test::corpus_file("calgary/news")));
}

}  // namespace
}  // namespace pmzip::conformance
