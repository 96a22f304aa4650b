// spec/vlppm.md: PPMC with dictionaries of words. The first letters of a word, its prefix, are
// spelt by the context model. They select a dictionary, which may give the rest in one choice.

#include "common/settings/vlppm.hpp"

#include <algorithm>
#include <string>

#include "reference/algorithms.hpp"
#include "reference/coders/range_coder_rules.hpp"
#include "reference/ppmc/model.hpp"
#include "reference/vlppm/dictionaries.hpp"
#include "reference/vlppm/reporter.hpp"
#include "reference/vlppm/rules.hpp"

namespace pmzip::reference {
namespace vlppm {
namespace {

// §4.1: the options of a look-up are the suffixes, each weighing its count, and then the escape.
Weights weights_of(const Dictionary& dictionary) {
  Weights weights = dictionary.counts();
  weights.push_back(1);
  return weights;
}

// §4.2: an encoder looks up the whole rest of the word, never just a part of it.
std::string leading_letters(ByteView text) {
  return {text.begin(), std::find_if_not(text.begin(), text.end(), is_letter)};
}

// §3: follows the text from word to word. Encoder and decoder run the same machine, each turn of
// which is a look-up or spells one byte.
class Machine {
 public:
  Machine(const Codec& codec, std::size_t size, Trace& trace)
      : settings_(codec),
        size_(size),
        trace_(trace),
        contexts_(settings_.ppmc, trace),
        dictionaries_(settings_, trace),
        report_(settings_, contexts_, dictionaries_, size, trace) {}

  void encode(ByteView text, RangeEncoder& encoder) {
    for (std::size_t position = 0; position < size_;) {
      if (!begin_look_up()) {
        contexts_.encode(text.first(position), text[position], encoder);
        after_spelling(text[position++]);
        continue;
      }
      const std::string suffix = leading_letters(text.subspan(position));
      report_.search(*dictionary_, suffix);
      const std::size_t option = dictionary_->place_of(suffix);
      const Weights weights = weights_of(*dictionary_);
      encoder.encode(weights, option);
      report_.look_up(position, prefix_, *dictionary_, weights, option);
      if (option == dictionary_->size()) continue;
      position += suffix.size();
      after_hit(suffix);
    }
    stop();
  }

  void decode(Bytes& text, RangeDecoder& decoder) {
    while (text.size() < size_) {
      if (!begin_look_up()) {
        text.push_back(contexts_.decode(text, decoder));
        after_spelling(text.back());
        continue;
      }
      const Weights weights = weights_of(*dictionary_);
      const std::size_t option = decoder.decode(weights);
      const bool is_hit = option < dictionary_->size();
      if (is_hit) require_room(text.size() + dictionary_->symbols()[option].size());
      report_.look_up(text.size(), prefix_, *dictionary_, weights, option);
      if (!is_hit) continue;
      const std::string& suffix = dictionary_->symbols()[option];
      text.insert(text.end(), suffix.begin(), suffix.end());
      after_hit(suffix);
    }
    stop();
  }

 private:
  // The paper's S0, S1 and S2. `prefix_done` is the first turn in S2.
  enum class State { between, prefix, prefix_done, suffix };

  // §3.2: gives whether this turn is a look-up, in `dictionary_`. A word has at most one, right
  // after its prefix. If it escapes, the suffix is spelt.
  bool begin_look_up() {
    if (state_ != State::prefix_done) return false;
    state_ = State::suffix;
    dictionary_ = dictionaries_.look_for(prefix_);
    return dictionary_ != nullptr;
  }

  // §3.1: letters make up the prefix and then the suffix, and any other byte ends the word.
  void after_spelling(std::uint8_t byte) {
    report_.spelt(byte);
    if (!is_letter(byte)) {
      end_word();
    } else if (state_ == State::suffix) {
      suffix_.push_back(static_cast<char>(byte));
    } else {
      prefix_.push_back(static_cast<char>(byte));
      state_ = prefix_.size() == settings_.prefix ? State::prefix_done : State::prefix;
    }
  }

  // §4.1: a hit completes the word. The context model learns none of its letters, though they are
  // the context of the next byte.
  void after_hit(const std::string& suffix) {
    suffix_ = suffix;
    end_word();
  }

  // §3.1: a word that is shorter than a prefix is not learnt.
  void end_word() {
    if (state_ == State::suffix) {
      report_.word_end(dictionary_, suffix_);
      dictionaries_.learn(prefix_, suffix_);
    } else if (state_ == State::prefix) {
      trace_.apply_if(prefix_.size() + 1 == settings_.prefix, kRules["vlppm.short_word"]);
    }
    state_ = State::between;
    prefix_.clear();
    suffix_.clear();
  }

  // §4.3: a hit may not run past the size that the decoder was given.
  void require_room(std::size_t end) const {
    if (end <= size_) return;
    trace_.reject(end == size_ + 1 ? kRules["vlppm.overshoot_by_one"] : kRules["vlppm.overshoot"],
                  ErrorCode::overshoot);
  }

  // §3: the machine stops as soon as the text is complete, even if a look-up is due.
  void stop() const {
    trace_.apply_if(state_ == State::prefix_done && dictionaries_.has_dictionary(prefix_),
                    kRules["vlppm.ends_at_prefix"]);
  }

  settings::Vlppm settings_;
  std::size_t size_;
  Trace& trace_;
  ContextModel contexts_;
  Dictionaries dictionaries_;
  Reporter report_;

  State state_ = State::between;
  std::string prefix_;
  std::string suffix_;
  // In the state `suffix`: the dictionary of `prefix_`, or null if it has none.
  const Dictionary* dictionary_ = nullptr;
};

}  // namespace
}  // namespace vlppm

Bytes encode_vlppm(const Codec& codec, ByteView text, Trace& trace) {
  RangeEncoder encoder(trace);
  vlppm::Machine(codec, text.size(), trace).encode(text, encoder);
  return encoder.finish(text.size());
}

void decode_vlppm(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                  Trace& trace) {
  RangeDecoder decoder(stream, trace);
  vlppm::Machine(codec, size, trace).decode(text, decoder);
  decoder.finish(size);
}

Rules vlppm_rules() { return rules_in(vlppm::kRules, ppmc::kRules, range_coder::kRules); }

}  // namespace pmzip::reference
