#include <gtest/gtest.h>

#include <map>

#include "conformance/differential.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/files.hpp"
#include "tests/support/lz_models.hpp"

namespace pmzip::conformance {
namespace {

TEST(Lz77, EncodersAgreeWithASearchOfEveryPosition) {
  for (const char* name : {"lz77", "lz77-pm"}) test::expect_encoders_follow(test::lz77_model, name);
}

TEST(Lz77, DecodersAcceptAnyValidChoices) {
  for (const char* name : {"lz77", "lz77-pm"}) {
    test::expect_decoders_accept_any_choices(test::lz77_model, name);
  }
}

TEST(Lz77, TheBaselineIsOrderZero) {
  Random random(1);
  const Bytes text = generate_text(TextKind::prose, 1000, random);
  const Codec order0 = Codec::parse("lz77-pm:order=0,threshold1=1,threshold2=1,buffer=300");
  for (const Engine engine : {Engine::reference, Engine::optimized}) {
    EXPECT_EQ(encode_raw(engine, order0, text),
              encode_raw(engine, Codec::parse("lz77:buffer=300"), text));
  }
}

using BitsBySource = std::map<std::string, double>;

struct Row {
  std::string_view codec;
  double literal;
  double order0;
  double order1;
  double order2;
  std::size_t total;
};

// Table 1 of Hoang, Long and Vitter (1999): the bits spent on paper2.
constexpr auto kTable1 = std::to_array<Row>({
    {"lz77", 5744, 257099, 0, 0, 262843},
    {"lz77-pm:threshold1=1", 5864, 39639, 208335, 0, 253838},
    {"lz77-pm:threshold1=50", 5848, 42310, 203126, 0, 251284},
    {"lz77-pm:threshold1=100", 5872, 45379, 199363, 0, 250614},
    {"lz77-pm:threshold1=150", 5864, 48510, 196226, 0, 250600},
    {"lz77-pm:threshold1=200", 5880, 51403, 193176, 0, 250459},
    {"lz77-pm:threshold1=250", 5872, 54297, 190202, 0, 250371},
    {"lz77-pm:threshold1=300", 5864, 57215, 187244, 0, 250323},
    {"lz77-pm:threshold1=350", 5840, 59948, 184541, 0, 250329},
    {"lz77-pm:threshold1=400", 5816, 63143, 181435, 0, 250394},
    {"lz77-pm:threshold1=450", 5808, 65921, 178865, 0, 250594},
    {"lz77-pm:threshold1=500", 5816, 68730, 176297, 0, 250843},
    {"lz77-pm:order=2,threshold2=1", 6040, 49279, 51009, 166785, 273113},
    {"lz77-pm:order=2,threshold2=200", 5920, 59124, 101287, 94204, 260535},
    {"lz77-pm:order=2,threshold2=400", 5864, 58500, 135435, 57034, 256833},
    {"lz77-pm:order=2,threshold2=600", 5872, 57882, 155486, 35040, 254280},
    {"lz77-pm:order=2,threshold2=800", 5864, 57613, 167182, 22083, 252742},
    {"lz77-pm:order=2,threshold2=1000", 5872, 57399, 173406, 15271, 251948},
    {"lz77-pm:order=2,threshold2=1200", 5872, 57342, 178608, 9598, 251420},
    {"lz77-pm:order=2,threshold2=1400", 5864, 57382, 181428, 6391, 251065},
    {"lz77-pm:order=2,threshold2=1600", 5856, 57277, 183037, 4588, 250758},
    {"lz77-pm:order=2,threshold2=1800", 5864, 57339, 184155, 3384, 250742},
    {"lz77-pm:order=2,threshold2=2000", 5864, 57299, 185195, 2231, 250589},
});

TEST(Lz77Corpus, Paper2CostsExactlyWhatThePaperCounts) {
  PMZIP_NEED_CORPUS();
  const Bytes text = test::corpus_file("calgary/paper2");
  for (const Row& row : kTable1) {
    SCOPED_TRACE(row.codec);
    const Codec codec = Codec::parse(row.codec);
    BitsBySource bits{{"order1", 0}, {"order2", 0}};
    const Bytes stream = reference::encode_raw(codec, text, [&](const reference::Step& step) {
      const bool has_order = step.order != reference::Step::kNoOrder;
      bits[has_order ? "order" + std::to_string(step.order) : std::string(step.choice)] +=
          step.bits;
    });
    EXPECT_EQ(bits, (BitsBySource{{"literal", row.literal},
                                  {"order0", row.order0},
                                  {"order1", row.order1},
                                  {"order2", row.order2}}));
    EXPECT_EQ(stream.size(), (row.total + 7) / 8);
    EXPECT_TRUE(encode_raw(Engine::optimized, codec, text) == stream);
  }
}

}  // namespace
}  // namespace pmzip::conformance
