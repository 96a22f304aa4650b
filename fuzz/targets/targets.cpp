#include "fuzz/targets/targets.hpp"

#include "conformance/generators.hpp"
#include "pmzip/dictionary.hpp"
#include "pmzip/reference_dictionary.hpp"

namespace pmzip::fuzz {
namespace {

Target byte_target(std::string name, void (*check)(Input), std::vector<Bytes> (*seeds)()) {
  return {.name = std::move(name),
          .check = [check](Input input, const reference::RuleListener&) { check(input); },
          .seeds = seeds};
}

}  // namespace

std::vector<Target> targets() {
  std::vector<Target> all{
      {.name = "frame",
       .check = fuzz_frame,
       .seeds = frame_seeds,
       .rules = reference::with_dictionary::frame_rules()},
      byte_target("streaming", fuzz_streaming, text_seeds),
      byte_target("settings", fuzz_settings, settings_seeds),
      byte_target("c_api", fuzz_c_api, text_seeds),
      byte_target("primitives", fuzz_primitives, text_seeds),
      byte_target("7z", fuzz_7z, seven_zip_seeds),
      {"zip98", pmzip_fuzz_port{"ppmii", "zip98", encode_optimized_zip98, decode_optimized_zip98,
                                PMZIP_FUZZ_SAME_ERROR}},
  };
  for (const CodecInfo& info : codecs()) {
    // The names are string literals, and so end with a zero.
    const char* name = info.name.data();
    all.push_back({std::string("encode_") + name,
                   pmzip_fuzz_port{name, "raw", encode_optimized_raw, decode_with_other_kernels,
                                   PMZIP_FUZZ_GOOD_ONLY}});
    all.push_back(
        {std::string("decode_") + name,
         pmzip_fuzz_port{name, "raw", nullptr, decode_optimized_raw, PMZIP_FUZZ_SAME_ERROR}});
    if (can_be_primed(info)) all.push_back(messages_target(info));
  }
  return all;
}

Runner::Runner(Target target, std::span<std::uint8_t> counters)
    : target_(std::move(target)),
      port_(target_.port),
      coverage_(port_ ? port_->scope.rules() : target_.rules, counters) {}

void Runner::run(ByteView input) {
  if (port_) return Comparison(*port_, coverage_).run(read_case(*port_, input));
  coverage_.start_run();
  target_.check(Input(input), [this](const reference::Firing& firing) { coverage_.add(firing); });
  coverage_.pass_run();
}

std::uint64_t Runner::length_of(ByteView input) const {
  if (port_) return read_case(*port_, input).length();
  return target_.length_of ? target_.length_of(Input(input)) : input.size();
}

bool Runner::is_worth_replaying(ByteView input) const {
  if (!port_) return true;
  const Case fuzzed = read_case(*port_, input);
  return fuzzed.length() <= 4 * kKiB ||
         (fuzzed.alters_stream() ? port_->takes_bad_streams() : port_->encode != nullptr);
}

std::vector<Bytes> text_seeds() {
  using namespace conformance;
  Random random(1);
  std::vector<Bytes> seeds(56);
  for (Bytes& seed : seeds) {
    seed = generate_text(TextKind::random, 40, random);
    for (const std::uint8_t byte : generate_text(600, random)) seed.push_back(byte);
  }
  return seeds;
}

}  // namespace pmzip::fuzz
