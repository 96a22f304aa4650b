// spec/ppmvc.md: PPMII with long matches. A context of the maximum order remembers where it has
// occurred. If the text goes on as it did there, one number, the group, codes the whole stretch.

#include "common/settings/ppmvc.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "reference/algorithms.hpp"
#include "reference/coders/carryless_coder.hpp"
#include "reference/ppmii/model.hpp"
#include "reference/ppmvc/record.hpp"
#include "reference/ppmvc/reporter.hpp"
#include "reference/ppmvc/rules.hpp"

namespace pmzip::reference {
namespace ppmvc {
namespace {

// §3.3: how often each group has been coded. One such model serves the whole text.
class GroupModel {
 public:
  GroupModel() { counts_[0] = 20; }

  std::size_t code(std::size_t wanted, ChoiceCoder& coder, const Trace& trace) {
    trace.apply_if(sum_ == 32768, kRules["ppmvc.counts_at_limit"]);
    trace.apply_if(halvings_ == 1, kRules["ppmvc.group_after_halving"]);
    trace.apply_if(halvings_ > 1, kRules["ppmvc.group_after_later_halving"]);
    const std::size_t group = coder.code(counts_, wanted);
    counts_[group] += 20;
    sum_ += 20;
    if (sum_ > 32768) halve(trace);
    return group;
  }

 private:
  // Keeps the sum within what the range coder can take, and lets old groups fade.
  void halve(const Trace& trace) {
    ++halvings_;
    trace.apply(kRules["ppmvc.halve_groups"], {{"sum", sum_}, {"halvings", halvings_}});
    for (int& count : counts_) count = (count + 1) / 2;
    sum_ = std::accumulate(counts_.begin(), counts_.end(), 0);
  }

  std::vector<int> counts_ = std::vector<int>(kMaxGroup + 1, 1);
  int sum_ = 20 + kMaxGroup;
  int halvings_ = 0;
};

// Codes a text in either direction. `done` is the text so far; `whole` is all of it in an
// encoder, and empty in a decoder.
class TextCoder {
 public:
  // §2: a record lives behind its context, so the ledger charges more for a top context's home.
  TextCoder(const Codec& codec, ByteView whole, std::size_t size, Bytes& done, ChoiceCoder& coder,
            Trace& trace)
      : settings_(codec),
        model_(settings_.model, trace, 2 + settings_.pointers / 3),
        whole_(whole),
        size_(size),
        done_(done),
        coder_(coder),
        trace_(trace),
        report_(settings_, size, trace) {}

  // §3: after each try the model codes a byte. Only the greatest group, whose match may well go on,
  // is followed by another try.
  void run() {
    while (done_.size() < size_) {
      if (try_match() != kMaxGroup && done_.size() < size_) code_byte();
    }
  }

 private:
  bool decoding() const { return whole_.empty(); }
  bool is_at_top() const { return model_.current().order == settings_.model.order; }

  // §2: a record is made with its context, and lost with it when the model restarts. Gives null
  // below the maximum order.
  Record* current_record() {
    if (std::exchange(restarts_seen_, model_.restarts()) != model_.restarts()) {
      report_.records_lost(records_.size());
      records_.clear();
    }
    trace_.apply_if(!is_at_top(), kRules["ppmvc.below_top"]);
    if (!is_at_top()) return nullptr;
    return &records_.try_emplace(&model_.current(), Record{.min_lml = settings_.min_lml})
                .first->second;
  }

  // §3, steps 1 to 5: a group is coded only if the record has a candidate, which both sides can
  // tell. Gives the group, or 0 if none is coded.
  std::size_t try_match() {
    Record* record = current_record();
    if (record == nullptr) return 0;
    const std::optional<Candidate> candidate = record->candidate(done_, settings_.window);
    report_.search(done_, *record, candidate);
    record->pointers.insert(record->pointers.begin(), done_.size());
    if (record->pointers.size() > settings_.pointers) record->pointers.pop_back();
    if (!candidate) return 0;

    const std::size_t wanted = decoding() ? 0 : group_of_right_match(candidate->pointer);
    const std::size_t group = groups_.code(wanted, coder_, trace_);
    check(group);
    report_.group(done_.size(), *record, *candidate, group);
    if (group == 0 && settings_.tests_left) raise_min_lml(*record);
    for (std::size_t index = 0; index < group * settings_.divisor; ++index) {
      pass_byte(done_[candidate->pointer + index]);
    }
    return group;
  }

  // §3.2: the RML is how many of the bytes to come equal those from `pointer` on. It is coded in
  // whole multiples of the divisor, and a short one is left to the model, which codes it for less.
  std::size_t group_of_right_match(std::size_t pointer) const {
    const std::size_t position = done_.size();
    const std::size_t longest = std::min(kMaxGroup * settings_.divisor, size_ - position);
    std::size_t rml = 0;
    while (rml < longest && whole_[pointer + rml] == whole_[position + rml]) ++rml;
    report_.right_match(rml);
    return rml < settings_.min_rml ? 0 : rml / settings_.divisor;
  }

  // §3.2: a decoder refuses a group that no right match gives, and then one that passes the size.
  void check(std::size_t group) const {
    const std::size_t least = settings_.min_rml / settings_.divisor;
    if (group > 0 && group < least) {
      trace_.reject(group + 1 == least ? kRules["ppmvc.group_just_too_small"]
                                       : kRules["ppmvc.impossible_match"],
                    ErrorCode::impossible_match);
    }
    const std::size_t end = done_.size() + group * settings_.divisor;
    if (end > size_) {
      trace_.reject(end == size_ + 1 ? kRules["ppmvc.overshoot_by_one"] : kRules["ppmvc.overshoot"],
                    ErrorCode::overshoot);
    }
  }

  // §3, step 4: the group 0 was paid for in vain, so next time this context asks for more.
  void raise_min_lml(Record& record) const {
    if (record.min_lml == kMaxLml) return trace_.apply(kRules["ppmvc.greatest_minlml"]);
    trace_.apply(kRules["ppmvc.minlml_raised"]);
    ++record.min_lml;
  }

  void code_byte() {
    const std::size_t position = done_.size();
    if (decoding()) {
      done_.push_back(model_.decode_byte(position, coder_));
    } else {
      model_.code(whole_[position], position, coder_);
      done_.push_back(whole_[position]);
    }
  }

  // §4: a matched byte moves the model on but raises no count, since the match has predicted it.
  // Where the model has no entry to follow, it learns the byte as if it had coded it.
  void pass_byte(std::uint8_t byte) {
    const std::uint64_t restarts = model_.restarts();
    const ppmii::Context& context = model_.current();
    if (is_at_top() && context.has(byte)) {
      trace_.apply(ppmii::context_in(context.entries[context.place_of(byte)].successor) != nullptr
                       ? kRules["ppmvc.pass_to_context"]
                       : kRules["ppmvc.pass_to_bookmark"]);
      model_.pass(byte);
    } else {
      trace_.apply(is_at_top() ? kRules["ppmvc.pass_without_entry"]
                               : kRules["ppmvc.pass_below_top"]);
      model_.code_silently(byte);
    }
    trace_.apply_if(model_.restarts() != restarts, kRules["ppmvc.restart_in_match"]);
    done_.push_back(byte);
  }

  settings::Ppmvc settings_;
  ppmii::Model model_;
  std::unordered_map<const ppmii::Context*, Record> records_;
  std::uint64_t restarts_seen_ = 0;
  GroupModel groups_;
  ByteView whole_;
  std::size_t size_;
  Bytes& done_;
  ChoiceCoder& coder_;
  Trace& trace_;
  Reporter report_;
};

}  // namespace
}  // namespace ppmvc

Bytes encode_ppmvc(const Codec& codec, ByteView text, Trace& trace) {
  carryless::Encoder encoder(trace);
  Bytes done;
  ppmvc::TextCoder(codec, text, text.size(), done, encoder, trace).run();
  return encoder.finish(text.size());
}

void decode_ppmvc(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                  Trace& trace) {
  carryless::Decoder decoder(stream, trace);
  ppmvc::TextCoder(codec, {}, size, text, decoder, trace).run();
  decoder.finish(size);
}

Rules ppmvc_rules() {
  Rules rules = rules_in(ppmvc::kRules);
  for (const Rule* rule : ppmii::model_rules()) rules.push_back(rule);
  return rules;
}

}  // namespace pmzip::reference
