// spec/ppmii.md §6.2 halves a context whose total has reached 32768. A text takes 50 KB to get
// there once, so this raises the same escape counts in both models as they code.

#include <gtest/gtest.h>

#include "conformance/generators.hpp"
#include "optimized/ppmii/ppmii.hpp"
#include "reference/coders/carryless_coder.hpp"
#include "reference/ppmii/model.hpp"

namespace pmzip {
namespace {

Bytes reference_stream(const settings::Ppmii& settings, ByteView text, int total) {
  reference::Trace trace;
  reference::ppmii::Model model(settings, trace);
  reference::carryless::Encoder encoder(trace);
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    auto& context = const_cast<reference::ppmii::Context&>(model.current());
    if (context.order > 0 && !context.is_binary()) context.escape += total - context.total();
    model.code(text[offset], offset, encoder);
  }
  return encoder.finish(text.size());
}

Bytes optimized_stream(const settings::Ppmii& settings, ByteView text, int total) {
  Bytes stream;
  optimized::ppmii::Model model(settings, text.size());
  optimized::carryless::Output output(sink_into(stream), text.size());
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    const auto context = model.arena.memory().context(model.situation.context);
    if (model.situation.order > 0 && !context.is_binary()) context.set_total(total);
    optimized::ppmii::encode_piece(model, output, text.subspan(offset, 1));
  }
  output.finish();
  return stream;
}

// Teaching adds a little to the total before a cut-off refits the context.
TEST(SlowPpmiiTotals, EnginesAgreeOnEachSideOfTheForcedHalving) {
  conformance::Random random(1);
  Bytes text(20'000);
  for (std::uint8_t& byte : text)
    byte = static_cast<std::uint8_t>('a' + random.below(random.between(1, 12)));
  for (const char* name :
       {"ppmii:order=3,memory=4KiB,restore=cutoff", "ppmii:order=4,memory=8KiB,restore=cutoff"}) {
    const settings::Ppmii settings(Codec::parse(name));
    for (int total = 32760; total <= 32768; ++total) {
      EXPECT_TRUE(reference_stream(settings, text, total) ==
                  optimized_stream(settings, text, total))
          << name << ", " << total;
    }
  }
}

}  // namespace
}  // namespace pmzip
