// spec/blend.md §6: a byte is coded as answers to the question "is it this one?", asked of the
// likeliest candidates in turn. If all are refused it is spelled out.

#include "common/settings/blend.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "reference/algorithms.hpp"
#include "reference/blend/basics.hpp"
#include "reference/blend/contexts.hpp"
#include "reference/blend/edges.hpp"
#include "reference/blend/match.hpp"
#include "reference/blend/rules.hpp"
#include "reference/blend/speller.hpp"
#include "reference/blend/stepwise.hpp"
#include "reference/blend/vote.hpp"
#include "reference/blend/watched.hpp"
#include "reference/coders/binary_coder.hpp"
#include "reference/coders/binary_coder_rules.hpp"

namespace pmzip::reference {
namespace blend {
namespace {

struct Candidate {
  std::uint8_t byte;
  // For the trace: who offers it.
  std::string_view source;
  int order = Step::kNoOrder;
};

// Names the limit that has decided the size of the tables (§2.2).
void report_tables(const settings::Blend& settings, std::size_t size, const Trace& trace) {
  if (size == 0) return;
  const int bits = table_bits(settings.memory, size);
  trace.apply(kRules["blend.tables"], {{"B", bits}, {"H", hint_bits(bits)}});
  trace.apply_if(bits + 4 > hint_bits(bits), kRules["blend.most_hint_cells"]);
  if (bits < table_bits(kGiB, size)) return trace.apply(kRules["blend.tables_fill_memory"]);
  trace.apply_if(size <= 512, kRules["blend.least_tables"]);
  trace.apply_if(size >= 1024 && std::has_single_bit(size), kRules["blend.size_at_power"]);
  trace.apply_if(size > 1024 && std::has_single_bit(size - 1), kRules["blend.size_past_power"]);
}

// Names the edges of §3 that `history`, which ends with `byte`, has just met.
void report_history(const History& history, std::uint8_t byte, const Trace& trace) {
  apply_rule_at<kEdgeBytes>(byte, trace);
  apply_rule_at<kColumns>(static_cast<int>(history.column), trace);
  if (!history.is_binary()) return trace.apply_if(byte == 9, kRules["blend.tab_is_text"]);
  const auto is_binary_with = [](std::uint64_t recent) {
    return History{.recent = recent}.is_binary();
  };
  trace.apply(kRules["blend.binary"]);
  trace.apply_if(byte == 8 && !is_binary_with(history.recent | 0xFF), kRules["blend.binary_by_8"]);
  trace.apply_if(!is_binary_with(history.recent | 0xFF00000000000000),
                 kRules["blend.binary_by_oldest"]);
}

// Encoder and decoder run the same model, and differ only in `ask`. `text` is always the text
// before the present position.
class Model {
 public:
  Model(const settings::Blend& settings, std::size_t size, Ask ask, Trace& trace)
      : settings_(settings),
        ask_(std::move(ask)),
        trace_(trace),
        contexts_(settings.effort, table_bits(settings.memory, size), settings.ceiling, trace),
        match_(table_bits(settings.memory, size), trace),
        vote_(settings.effort, contexts_.all().size(), table_bits(settings.memory, size), trace),
        speller_(settings.ceiling, trace) {
    report_tables(settings, size, trace);
  }

  // §6: a byte that a long match predicts is neither voted on nor taught to the contexts, which
  // saves most of the work on repeated text.
  std::uint8_t code_byte(ByteView text) {
    refusals_ = {};
    match_.search(text, trail_two_back_);
    std::optional<std::uint8_t> accepted;
    trace_.apply_if(std::cmp_equal(match_.length() + 1, settings_.skip),
                    kRules["blend.below_skip"]);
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

  const Vote& vote() const { return vote_; }
  void count_steps_from(std::size_t origin) { origin_ = origin; }

 private:
  // §6.1: the chance comes from `doubt`, a running mean of how often such a match has failed, which
  // is kept for each predicted byte and for four ranges of length.
  std::optional<std::uint8_t> ask_match_alone(ByteView text) {
    const std::uint8_t predicted = match_.predicted_byte(text);
    const int skips = match_.length() / static_cast<int>(settings_.skip);
    const int depth = one_if(skips >= 2) + one_if(skips >= 4) + one_if(skips >= 16);
    int& doubt = doubts_.try_emplace({predicted, depth}, 1 << 17).first->second;
    if (trace_.reports_rules()) report_asking_alone(doubt);
    if (ask_about({predicted, "match"}, 65535 - doubt / 256, "blend 6.1", text.size())) {
      trace_.apply(kRules["blend.alone_accepted"]);
      doubt -= doubt / 256;
      return predicted;
    }
    trace_.apply(kRules["blend.alone_refused"]);
    doubt += ((1 << 23) - doubt) / 256;
    return std::nullopt;
  }

  // §6.2: where guesses have mostly failed of late, as in noise, `strain_` is high and few are
  // made.
  std::optional<std::uint8_t> offer_candidates(ByteView text) {
    const int limit =
        std::min(static_cast<int>(settings_.candidates), 3 + std::max(200 - strain_, 0) / 4);
    while (refusals_.rank() < limit) {
      const std::optional<Candidate> candidate = choose_candidate(text);
      if (!candidate) {
        trace_.apply(kRules["blend.no_candidate_left"]);
        return std::nullopt;
      }
      const std::uint8_t byte = candidate->byte;
      const Situation now{byte, refusals_, contexts_.all(), match_, text, history_, streak_};
      const bool yes = ask_about(*candidate, vote_.hold(now), "blend 6.2", text.size());
      vote_.learn(yes, text.size());
      trace_.apply(yes ? kRules["blend.accepted"] : kRules["blend.refused"]);
      if (yes) return byte;
    }
    if (trace_.reports_rules() && choose_candidate(text)) report_limit(limit);
    return std::nullopt;
  }

  // §6.2, step 1: a match of 16 bytes or more goes first. Then come the contexts' lists in order.
  std::optional<Candidate> choose_candidate(ByteView text) const {
    if (refusals_.rank() == 0 && match_.length() >= 16) {
      trace_.apply(kRules["blend.match_offers"]);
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
                 .offset = position - origin_,
                 .length = yes ? 1U : 0U,
                 .order = order,
                 .source = candidate.source},
                {{"candidate", candidate.byte},
                 {"rank", refusals_.rank()},
                 {"chance", chance},
                 {"match_length", match_.length()}});
    if (!yes) refusals_.add(candidate.byte);
    return yes;
  }

  // §8: the last resort, which can code any byte that has not been refused.
  std::uint8_t spell(std::size_t position) {
    const std::uint8_t byte = speller_.spell(history_.previous_byte(), refusals_, ask_);
    trace_.step(
        {.section = "blend 8", .choice = "literal", .offset = position - origin_, .length = 1},
        {{"byte", byte}, {"rank", refusals_.rank()}});
    return byte;
  }

  // §9.3: `streak_` has a bit for each of the last 8 bytes that the first guess got. `strain_` is a
  // running mean of how often three or more guesses failed, on a scale of 256.
  void move_on(std::uint8_t byte, bool accepted) {
    streak_ = (2 * streak_ + one_if(accepted && refusals_.rank() == 0)) % 256;
    strain_ = strain_ - strain_ / 16 + 16 * one_if(refusals_.rank() >= 3);
    trail_two_back_ = before_tail_.trail;
    before_tail_ = history_;
    history_.append(byte);
    if (trace_.reports_rules()) report_history(history_, byte, trace_);
  }

  void report_asking_alone(int doubt) const {
    const int length = match_.length();
    const auto skip = static_cast<int>(settings_.skip);
    trace_.apply_if(length == skip, kRules["blend.at_skip"]);
    trace_.apply_if(length == 2 * skip - 1, kRules["blend.below_2_skips"]);
    trace_.apply_if(length == 2 * skip, kRules["blend.at_2_skips"]);
    trace_.apply_if(length == 4 * skip - 1, kRules["blend.below_4_skips"]);
    trace_.apply_if(length == 4 * skip, kRules["blend.at_4_skips"]);
    trace_.apply_if(length == 16 * skip - 1, kRules["blend.below_16_skips"]);
    trace_.apply_if(length == 16 * skip, kRules["blend.at_16_skips"]);
    trace_.apply_if(length == 65536, kRules["blend.length_past_16_bits"]);
    trace_.apply_if(doubt < 256, kRules["blend.least_doubt"]);
  }

  // The limit has kept a further candidate from being offered.
  void report_limit(int limit) const {
    if (std::cmp_equal(limit, settings_.candidates))
      return trace_.apply(kRules["blend.most_candidates"]);
    trace_.apply(limit > 3 ? kRules["blend.limit_by_strain"] : kRules["blend.least_limit"]);
    trace_.apply_if(strain_ >= 204, kRules["blend.strain_past_200"]);
  }

  settings::Blend settings_;
  Ask ask_;
  Trace& trace_;
  // For the trace: where the text starts, after the primer of spec/priming.md.
  std::size_t origin_ = 0;

  History history_;
  // §4.1, §5.1: contexts and matches are looked up by what was known one and two bytes ago, which
  // lets a fast implementation fetch their memory early.
  History before_tail_;
  std::uint64_t trail_two_back_ = 0;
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

void decode_answers(const Codec& codec, std::size_t size, Bytes& text, const Answer& answer) {
  const Vote* vote = nullptr;
  const auto ask = [&](int first, int last, Chance chance) {
    return answer(first, last, chance, *vote);
  };
  Trace unheard;
  Model model(settings::Blend(codec), size, ask, unheard);
  vote = &model.vote();
  while (text.size() < size) text.push_back(model.code_byte(text));
}

CodeByte stepwise_model(const Codec& codec, std::size_t size, Ask ask, Trace& trace) {
  const auto model = std::make_shared<Model>(settings::Blend(codec), size, std::move(ask), trace);
  return [model](ByteView text, std::size_t origin) {
    model->count_steps_from(origin);
    return model->code_byte(text);
  };
}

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

Rules blend_rules() { return rules_in(blend::kRules, binary_coder::kRules); }

}  // namespace pmzip::reference
