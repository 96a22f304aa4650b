// What is particular to spec/ppmvc.md.

#include <gtest/gtest.h>

#include <algorithm>

#include "conformance/differential.hpp"
#include "conformance/generators.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

// The groups that a vector's stream holds, each as "position:distance:length".
std::string groups_in(std::string_view name) {
  static const Vectors kVectors = ppmvc_vectors();
  std::string groups;
  const auto note = [&groups](const reference::Step& step) {
    for (const auto& [key, value] : step.fields) {
      if (key != "distance") continue;
      groups += (groups.empty() ? "" : " ") + std::to_string(step.offset) + ":" +
                std::to_string(value) + ":" + std::to_string(step.length);
    }
  };
  const Vector& vector =
      kVectors.at(std::ranges::find(kVectors, name, &Vector::name) - kVectors.begin());
  Bytes text;
  reference::decode_raw(vector.codec, vector.stream, vector.size, text, note);
  return groups;
}

TEST(Ppmvc, TheDefaultsAreThePapers) {
  EXPECT_EQ(Codec::parse("ppmvc3:order=4"),
            Codec::parse("ppmvc3:order=4,divisor=5,MinRML=10,MinLML=6,pointers=8"));
  EXPECT_EQ(Codec::parse("ppmvc3"),
            Codec::parse("ppmvc3:order=8,divisor=9,MinRML=18,MinLML=14,pointers=4"));
  EXPECT_EQ(Codec::parse("ppmvc3:order=16"),
            Codec::parse("ppmvc3:order=16,divisor=17,MinRML=34,MinLML=30,pointers=2"));
  EXPECT_EQ(Codec::parse("ppmvc1:divisor=255").get("minrml"), 510U);
}

// Both engines obey the vectors, so what these hold is true of both.
TEST(Ppmvc, TheVectorsShowTheirLimits) {
  EXPECT_EQ(groups_in("good-ppmvc1-below-minrml"), "8:3:0 9:3:0 10:3:0 11:3:0 12:3:0");
  EXPECT_EQ(groups_in("good-ppmvc1-at-minrml"), "8:3:6");
  EXPECT_EQ(groups_in("good-ppmvc1-longest-group"), "8:3:765");
  EXPECT_EQ(groups_in("good-ppmvc2-continued"), "8:3:765 773:765:765 1538:765:462");
  EXPECT_EQ(groups_in("good-ppmvc2-at-window"), "8:3:30");
  EXPECT_EQ(groups_in("good-ppmvc2-beyond-window"), "");
  EXPECT_TRUE(groups_in("good-ppmvc2-greatest-minlml").ends_with("398:1:0 399:1:0"));
}

TEST(Ppmvc, TheVectorsShowWhichPointerIsTaken) {
  EXPECT_EQ(groups_in("good-ppmvc3-older-pointer"), "7:3:0 19:12:6");
  EXPECT_EQ(groups_in("good-ppmvc3-dropped-pointer"), "7:3:0");
  EXPECT_EQ(groups_in("good-ppmvc3-tied-pointers"), "8:3:0 11:3:0 20:9:6");
}

TEST(Ppmvc, WithOnePointerPpmvc3IsPpmvc2) {
  Random random(1);
  const Bytes text = generate_text(TextKind::repetitive, 3000, random);
  for (const Engine engine : kEngines) {
    EXPECT_EQ(encode_raw(engine, Codec::parse("ppmvc3:order=3,memory=4KiB,pointers=1"), text),
              encode_raw(engine, Codec::parse("ppmvc2:order=3,memory=4KiB"), text));
  }
}

// A pointer one byte back needs a run, which is dropped from this text.
TEST(Ppmvc, WithNoCandidateTheStreamIsPpmiis) {
  Random random(2);
  Bytes text = generate_text(TextKind::prose, 2000, random);
  text.erase(std::unique(text.begin(), text.end()), text.end());
  for (const Engine engine : kEngines) {
    EXPECT_EQ(encode_raw(engine, Codec::parse("ppmvc1:order=3,window=1"), text),
              encode_raw(engine, Codec::parse("ppmii:order=3"), text));
  }
}

TEST(PpmvcCorpus, TheCalgaryMeansAtOrder4AreAtMostThePapers) {
  PMZIP_NEED_CORPUS();
  constexpr std::array kFiles{"bib",    "book1",  "book2", "geo",   "news",  "obj1",  "obj2",
                              "paper1", "paper2", "pic",   "progc", "progl", "progp", "trans"};
  for (const auto& [name, paper] :
       {std::pair{"ppmvc1", 2.165}, {"ppmvc2", 2.153}, {"ppmvc3", 2.150}}) {
    const Codec codec = Codec::parse(std::string(name) + ":order=4");
    double sum = 0;
    for (const std::string file : kFiles) {
      const Bytes text = test::corpus_file("calgary/" + file);
      const Bytes stream = encode_raw(Engine::reference, codec, text);
      EXPECT_TRUE(encode_raw(Engine::optimized, codec, text) == stream) << name << ' ' << file;
      sum += 8.0 * static_cast<double>(stream.size()) / static_cast<double>(text.size());
    }
    EXPECT_LE(sum / kFiles.size(), paper) << name;
  }
}

}  // namespace
}  // namespace pmzip::conformance
