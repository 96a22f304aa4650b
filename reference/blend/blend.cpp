// spec/blend.md: the coding of a byte (§6), from the parts in blend_*.

#include "common/settings/blend.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <string_view>
#include <utility>

#include "reference/algorithms.hpp"
#include "reference/blend/basics.hpp"
#include "reference/blend/contexts.hpp"
#include "reference/blend/match.hpp"
#include "reference/blend/speller.hpp"
#include "reference/blend/vote.hpp"
#include "reference/coders/binary_coder.hpp"

namespace pmzip::reference {
namespace blend {
namespace {

struct Candidate {
  std::uint8_t byte;
  // For the trace: who offers it.
  std::string_view source;
  int order = Step::kNoOrder;
};

// Encoder and decoder run the same model, and differ only in `ask`. `text` is always the text
// before the present position.
class Model {
 public:
  Model(const settings::Blend& settings, std::size_t size, Ask ask, Trace& trace)
      : settings_(settings),
        ask_(std::move(ask)),
        trace_(trace),
        contexts_(settings.effort, table_bits(settings.memory, size), settings.ceiling),
        match_(table_bits(settings.memory, size)),
        vote_(settings.effort, contexts_.all().size(), table_bits(settings.memory, size)),
        speller_(settings.ceiling) {}

  // §6
  std::uint8_t code_byte(ByteView text) {
    refusals_ = {};
    match_.search(text, trail_two_back_);
    std::optional<std::uint8_t> accepted;
    if (std::cmp_greater_equal(match_.length(), settings_.skip)) accepted = ask_match_alone(text);
    const bool needs_contexts = !accepted;
    if (needs_contexts) {
      contexts_.fetch(before_tail_, history_.previous_byte(), text.size());
      accepted = offer_candidates(text);
    }
    const std::uint8_t byte = accepted ? *accepted : spell(text.size());
    if (needs_contexts) contexts_.teach(byte);
    match_.move_on(text, byte);
    move_on(byte, accepted.has_value());
    return byte;
  }

 private:
  // §6.1
  std::optional<std::uint8_t> ask_match_alone(ByteView text) {
    const std::uint8_t predicted = match_.predicted_byte(text);
    const int skips = match_.length() / static_cast<int>(settings_.skip);
    const int depth = one_if(skips >= 2) + one_if(skips >= 4) + one_if(skips >= 16);
    int& doubt = doubts_.try_emplace({predicted, depth}, 1 << 17).first->second;
    if (ask_about({predicted, "match"}, 65535 - doubt / 256, "blend 6.1", text.size())) {
      doubt -= doubt / 256;
      return predicted;
    }
    doubt += ((1 << 23) - doubt) / 256;
    return std::nullopt;
  }

  // §6.2
  std::optional<std::uint8_t> offer_candidates(ByteView text) {
    const int limit =
        std::min(static_cast<int>(settings_.candidates), 3 + std::max(200 - strain_, 0) / 4);
    while (refusals_.rank() < limit) {
      const std::optional<Candidate> candidate = choose_candidate(text);
      if (!candidate) break;
      const std::uint8_t byte = candidate->byte;
      const Situation now{byte, refusals_, contexts_.all(), match_, text, history_, streak_};
      const bool yes = ask_about(*candidate, vote_.hold(now), "blend 6.2", text.size());
      vote_.learn(yes, text.size());
      if (yes) return byte;
    }
    return std::nullopt;
  }

  // §6.2, step 1
  std::optional<Candidate> choose_candidate(ByteView text) const {
    if (refusals_.rank() == 0 && match_.length() >= 16) {
      return Candidate{match_.predicted_byte(text), "match"};
    }
    for (const Context& context : contexts_.all()) {
      for (const Entry& entry : context.copy.list()) {
        if (refusals_.contains(entry.byte)) continue;
        return Candidate{entry.byte, context.kind.name, context.kind.order};
      }
    }
    return std::nullopt;
  }

  // Gives whether the candidate is accepted, and refuses it if not.
  bool ask_about(const Candidate& candidate, Chance chance, std::string_view section,
                 std::size_t position) {
    const bool yes = ask_(candidate.byte, candidate.byte, chance);
    // A context may reach back before the text, where the history is 0.
    const int order = std::min(candidate.order, static_cast<int>(position));
    trace_.step({.section = section,
                 .choice = yes ? "accept" : "refuse",
                 .offset = position,
                 .length = yes ? 1U : 0U,
                 .order = order,
                 .source = candidate.source,
                 .fields = {{"candidate", candidate.byte},
                            {"rank", refusals_.rank()},
                            {"chance", chance},
                            {"match_length", match_.length()}}});
    if (!yes) refusals_.add(candidate.byte);
    return yes;
  }

  // §8
  std::uint8_t spell(std::size_t position) {
    const std::uint8_t byte = speller_.spell(history_.previous_byte(), refusals_, ask_);
    trace_.step({.section = "blend 8",
                 .choice = "literal",
                 .offset = position,
                 .length = 1,
                 .fields = {{"byte", byte}, {"rank", refusals_.rank()}}});
    return byte;
  }

  // §9.3
  void move_on(std::uint8_t byte, bool accepted) {
    streak_ = (2 * streak_ + one_if(accepted && refusals_.rank() == 0)) % 256;
    strain_ = strain_ - strain_ / 16 + 16 * one_if(refusals_.rank() >= 3);
    trail_two_back_ = before_tail_.trail;
    before_tail_ = history_;
    history_.append(byte);
  }

  settings::Blend settings_;
  Ask ask_;
  Trace& trace_;

  History history_;
  History before_tail_;               // §4.1
  std::uint64_t trail_two_back_ = 0;  // §5.1
  Contexts contexts_;
  Match match_;
  std::map<std::pair<std::uint8_t, int>, int> doubts_;
  Vote vote_;
  Speller speller_;
  Refusals refusals_;
  int streak_ = 0;
  int strain_ = 0;
};

}  // namespace
}  // namespace blend

Bytes encode_blend(const Codec& codec, ByteView text, Trace& trace) {
  BinaryEncoder encoder(text.size(), trace);
  std::size_t position = 0;
  const auto write_answer = [&](int first, int last, Chance chance) {
    const bool yes = first <= text[position] && text[position] <= last;
    encoder.encode(chance, yes);
    return yes;
  };
  blend::Model model(settings::Blend(codec), text.size(), write_answer, trace);
  for (; position < text.size(); ++position) model.code_byte(text.first(position));
  return encoder.finish();
}

void decode_blend(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                  Trace& trace) {
  BinaryDecoder decoder(stream, size, trace);
  const auto read_answer = [&](int, int, Chance chance) { return decoder.decode(chance); };
  blend::Model model(settings::Blend(codec), size, read_answer, trace);
  while (text.size() < size) text.push_back(model.code_byte(text));
  decoder.finish();
}

Rules blend_rules() { return rules_in(); }

}  // namespace pmzip::reference
