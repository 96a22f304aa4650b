// What is particular to the optimized engine's variant H: its two searches, its arena and its
// scout.

#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <tuple>

#include "conformance/differential.hpp"
#include "conformance/sample_text.hpp"
#include "optimized/coders/sevenzip_coder_buffers.hpp"
#include "optimized/ppmdh/model.hpp"
#include "optimized/ppmii/pieces.hpp"
#include "optimized/support/cpu.hpp"
#include "optimized/support/gates.hpp"

namespace pmzip::conformance {
namespace {

using optimized::Gate;

class PpmdhSearches : public testing::TestWithParam<std::tuple<bool, std::string>> {
 protected:
  PpmdhSearches() {
    if (!std::get<bool>(GetParam())) without_avx2_.emplace();
  }

  static Codec codec_of(int order, const std::string& memory) {
    return Codec::parse("ppmdh:order=" + std::to_string(order) + ",memory=" + memory +
                        ",coder=" + std::get<std::string>(GetParam()));
  }

 private:
  std::optional<optimized::WithoutAvx2> without_avx2_;
};

INSTANTIATE_TEST_SUITE_P(, PpmdhSearches,
                         testing::Combine(testing::Bool(), testing::Values("7z", "carryless")),
                         [](const auto& row) {
                           return (std::get<bool>(row.param) ? "best_" : "plain_") +
                                  std::get<std::string>(row.param);
                         });

TEST_P(PpmdhSearches, GiveTheReferencesBitsInFullArenas) {
  for (const TextKind kind : kTextKinds) {
    const Bytes text = sample_text(kind, 1500);
    for (const Codec& codec : {codec_of(2, "5003B"), codec_of(6, "12KiB"), codec_of(64, "30KiB")}) {
      EXPECT_EQ(compare_encoders(codec, text), "");
    }
  }
}

// The last byte escapes from every order, which is the most that a buffer's margin must hold.
TEST_P(PpmdhSearches, AByteMayEscapeFromAllSixtyFourOrders) {
  Bytes text;
  for (int run = 64; run > 0; --run) {
    text.insert(text.end(), run, 0);
    text.push_back(static_cast<std::uint8_t>(run));
  }
  text.insert(text.end(), 200, 0);
  text.push_back(255);
  EXPECT_EQ(compare_encoders(codec_of(64, "1"), text), "");
}

TEST_P(PpmdhSearches, GiveTheReferencesVerdictOnEveryCutAndChangedByte) {
  const Codec codec = codec_of(3, "2KiB");
  const Bytes text = sample_text(TextKind::prose, 40);
  const Bytes stream = encode_raw(Engine::optimized, codec, text);
  for (std::size_t place = 0; place < stream.size(); ++place) {
    EXPECT_EQ(compare_decoders(codec, ByteView(stream).first(place), text.size()), "");
    Bytes changed = stream;
    changed[place] ^= 0xFF;
    EXPECT_EQ(compare_decoders(codec, changed, text.size()), "");
  }
  for (const std::size_t size : {text.size() - 1, text.size() + 1}) {
    EXPECT_EQ(compare_decoders(codec, stream, size), "");
  }
}

// Noise that repeats builds a context of each order at each byte.
Bytes repeated_noise(std::size_t half) {
  const Bytes noise = sample_text(TextKind::random, half);
  Bytes text = noise;
  text.insert(text.end(), noise.begin(), noise.end());
  return text;
}

// A decoder never scouts, so it reads only the bits that an encoder without a scout would write.
TEST_P(PpmdhSearches, TheScoutLeavesTheBitsAloneInALargeArena) {
  const Codec codec = codec_of(64, "1GiB");
  // Only text that is hard to predict is scouted, so fresh noise follows.
  Bytes text = repeated_noise(10'000);
  const Bytes fresh = sample_text(TextKind::random, 4000);
  text.insert(text.end(), fresh.begin(), fresh.end());
  optimized::forget_passed_gates();
  const Bytes stream = encode_raw(Engine::optimized, codec, text);
  EXPECT_TRUE(has_passed(Gate::ppmii_scout));
  EXPECT_TRUE(has_passed(Gate::large_array));
  EXPECT_TRUE(decode_raw(Engine::optimized, codec, stream, text.size()).text == text);
}

// Each round makes a long list at the top order, and then rescales it until it has shrunk.
Bytes growing_and_shrinking_lists() {
  Bytes text;
  for (int round = 0; round < 4; ++round) {
    for (int symbol = 1; symbol < 256; ++symbol) {
      text.insert(text.end(), {0, 0, static_cast<std::uint8_t>(symbol)});
    }
    text.insert(text.end(), 100, 0);
  }
  return text;
}

// A short text gets less than its memory setting, which is right only if it never uses up the gap.
TEST(PpmdhFittedArena, OutlastsTheTextsThatTakeTheMost) {
  for (const Bytes& text :
       {repeated_noise(1), repeated_noise(1000), growing_and_shrinking_lists()}) {
    for (const std::string order : {"2", "16", "64"}) {
      const settings::Ppmdh settings(Codec::parse("ppmdh:memory=1GiB,order=" + order));
      optimized::ppmdh::Model model(settings, text.size());
      const std::uint32_t blocks = model.arena.size() - model.arena.floor();
      ASSERT_LT(model.arena.size(), 8 * kMiB);
      optimized::sevenzip::Output output([](ByteView) {}, text.size());
      for (const std::uint8_t& byte : text) {
        optimized::ppmii::encode_piece(model, output, {&byte, 1});
        ASSERT_LT(model.arena.used(), blocks) << order;
        ASSERT_NE(model.arena.history_size, 0U) << "a restart, at order " << order;
      }
    }
  }
}

}  // namespace
}  // namespace pmzip::conformance
