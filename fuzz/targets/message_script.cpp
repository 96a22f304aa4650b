// The bytes of a script: the settings, its scale, the sample as a text, and then the calls. A call
// is its kind and flags, its amount, and a text or a damage if its kind has one. A text is its
// flags, a length, and that many bytes.

#include "fuzz/targets/message_script.hpp"

#include <algorithm>

#include "conformance/cases/table.hpp"
#include "conformance/priming/records.hpp"
#include "conformance/priming/samples.hpp"
#include "conformance/texts/mutation.hpp"

namespace pmzip::fuzz {
namespace {

using Kind = MessageCall::Kind;

enum TextFlag : std::uint8_t { kIsRecipe = 1, kEchoes = 2 };

constexpr std::size_t kMostCalls = 8;
// The scales from which texts may be longer, and at which the model is one for a large frame.
constexpr std::uint64_t kMiddlingScale = 240;
constexpr std::uint64_t kFrameScale = 254;
constexpr std::uint64_t kLargeScale = 255;

// `room` is how much text the script may still hold. A text may copy pieces of `related`.
Bytes read_script_text(Input& input, ByteView related, std::uint64_t& room) {
  const std::uint64_t flags = input.number(1);
  const ByteView bytes = input.take(input.number(1));
  Bytes text = (flags & kIsRecipe) != 0 ? text_of(conformance::recipe_from_bytes(bytes), room / 2)
                                        : Bytes(bytes.begin(), bytes.end());
  room -= std::min<std::uint64_t>(room, text.size());
  conformance::Random random(flags);
  return (flags & kEchoes) != 0 ? echoing(std::move(text), related, random) : text;
}

void put_script_text(Bytes& input, std::uint64_t flags, ByteView bytes) {
  bytes = bytes.first(std::min<std::size_t>(bytes.size(), 255));
  put_number(input, flags << 8 | bytes.size(), 2);
  sink_into(input)(bytes);
}

bool has_text(Kind kind) {
  return kind == Kind::encode || kind == Kind::decode_arbitrary || kind == Kind::stop_encoding;
}

bool has_damage(Kind kind) { return kind == Kind::decode_damaged || kind == Kind::decode_block; }

// Settings at their least, or random ones; a sample; a text; and then random calls.
Bytes seed_script(const CodecInfo& info, bool least, std::uint64_t scale, std::uint64_t flags,
                  ByteView sample, conformance::Random& random, std::uint32_t longest_text = 400) {
  Bytes input;
  for (std::size_t count = 0; count < info.settings.size(); ++count) {
    put_number(input, least ? 0 : random.next(), 3);
  }
  put_number(input, scale, 1);
  put_script_text(input, flags, sample);
  const std::uint64_t calls = least ? 1 : random.between(1, kMostCalls);
  for (std::uint64_t call = 0; call < calls; ++call) {
    const auto kind = static_cast<Kind>(call == 0 ? 0 : random.below(MessageCall::kKinds));
    put_number(input, random.below(32) << 3 | static_cast<std::uint64_t>(kind), 1);
    put_number(input, random.next(), 1);
    if (has_text(kind)) {
      put_script_text(input, random.next() | kIsRecipe,
                      to_bytes(generate_recipe(longest_text, random)));
    }
    if (!has_damage(kind)) continue;
    Damage damage;
    damage.mutate(random);
    damage.append_to(input);
  }
  return input;
}

// The case's text as a message, and then once more: what each rare rule changes must be undone.
Bytes seed_of_rule_case(const conformance::RuleCase& rule_case) {
  Bytes input;
  put_settings(input, rule_case.codec);
  put_number(input, kMiddlingScale, 1);
  put_script_text(input, 0, {});
  put_number(input, static_cast<std::uint64_t>(Kind::encode) << 8 | 1, 2);
  put_script_text(input, kIsRecipe, to_bytes(rule_case.recipe));
  return input;
}

}  // namespace

MessageScript::MessageScript(const CodecInfo& info, Input input) : codec(input.settings_for(info)) {
  // The reference reads the sample anew for each call, so nearly all scripts are short.
  const std::uint64_t scale = input.number(1);
  std::uint64_t room = scale < kMiddlingScale ? 800 : scale < kLargeScale ? 8 * kKiB : 160 * kKiB;
  if (scale == kFrameScale) block_size = 64 * kKiB + 1;
  codec = with_memory_at_most(codec, scale < kMiddlingScale ? 64 * kKiB : 16 * kMiB);
  sample = read_script_text(input, {}, room);
  while (!input.empty() && calls.size() < kMostCalls) {
    const std::uint64_t flags = input.number(1);
    MessageCall call{.kind = static_cast<Kind>((flags & 7) % MessageCall::kKinds),
                     .on_second_copy = (flags & 8) != 0,
                     .without_avx2 = (flags & 16) != 0,
                     .pauses_at_each_step = (flags & 32) != 0,
                     .earlier = flags >> 6,
                     .amount = static_cast<std::uint8_t>(input.number(1))};
    if (has_text(call.kind)) {
      // Only a text that goes where the last one went can meet what that left behind.
      const bool follows_last = call.earlier % 2 == 1 && !calls.empty();
      call.bytes = read_script_text(input, follows_last ? calls.back().bytes : sample, room);
    }
    if (has_damage(call.kind)) call.damage = Damage(input);
    calls.push_back(std::move(call));
  }
}

std::uint64_t MessageScript::length() const {
  std::uint64_t length = sample.size();
  for (const MessageCall& call : calls) length += call.bytes.size();
  return length;
}

std::vector<Bytes> message_seeds(const CodecInfo& info) {
  using namespace conformance;
  Random random(1);
  std::vector<Bytes> seeds;
  for (const CraftedSample& sample : crafted_samples()) {
    seeds.push_back(seed_script(info, true, 0, 0, sample.bytes, random));
  }
  const auto add_recipe = [&](bool least, std::uint64_t scale, const Recipe& recipe) {
    seeds.push_back(seed_script(info, least, scale, kIsRecipe, to_bytes(recipe), random));
  };
  add_recipe(true, 0, parse_recipe("ramp(255,first=11,values=255)"));
  add_recipe(true, kFrameScale, parse_recipe("words(300,first=97,values=26,reach=90)"));
  add_recipe(true, kLargeScale, parse_recipe("words(900,first=97,values=26,reach=90) run(32000)"));
  for (int count = 0; count < 60; ++count) {
    add_recipe(false, count < 50 ? 0 : kMiddlingScale, generate_recipe(4000, random));
    seeds.push_back(seed_script(info, false, 0, 0, log_text(random.below(256)), random));
  }
  for (const RuleCase& each : rule_cases(info)) {
    if (size_of(each.recipe) <= 4 * kKiB) seeds.push_back(seed_of_rule_case(each));
  }
  // Calls on very little text, which the tests replay under the sanitizers.
  for (int count = 0; count < 60; ++count) {
    seeds.push_back(seed_script(info, false, 0, 0, log_text(random.below(60)), random, 20));
  }
  return seeds;
}

}  // namespace pmzip::fuzz
