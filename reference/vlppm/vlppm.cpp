// spec/vlppm.md

#include <map>
#include <set>
#include <string>

#include "common/settings/vlppm.hpp"
#include "reference/algorithms.hpp"
#include "reference/ppmc/model.hpp"

namespace pmzip::reference {
namespace {

// §2
bool is_letter(std::uint8_t byte) {
  return (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z');
}

using Dictionary = FrequencyList<std::string>;

// The dictionaries and the state machine, which an encoder and a decoder run alike.
class WordModel {
 public:
  explicit WordModel(const settings::Vlppm& settings) : settings_(settings) {}

  // §3.2: the dictionary in which to look up the rest of the word, if that comes next.
  const Dictionary* dictionary_due() const {
    if (state_ != State::suffix || looked_up_) return nullptr;
    const auto found = dictionaries_.find(prefix_);
    return found == dictionaries_.end() ? nullptr : &found->second;
  }

  // §3.1
  void after_byte(std::uint8_t byte) {
    if (!is_letter(byte)) {
      end_word();
    } else if (state_ == State::suffix) {
      suffix_.push_back(static_cast<char>(byte));
    } else {
      prefix_.push_back(static_cast<char>(byte));
      state_ = prefix_.size() == settings_.prefix ? State::suffix : State::prefix;
    }
  }

  // §4
  void after_hit(const std::string& suffix) {
    suffix_ = suffix;
    end_word();
  }

  void after_escape() { looked_up_ = true; }

 private:
  // The paper's S0, S1 and S2.
  enum class State { between, prefix, suffix };

  void end_word() {
    if (state_ == State::suffix) learn();
    state_ = State::between;
    prefix_.clear();
    suffix_.clear();
    looked_up_ = false;
  }

  // §5
  void learn() {
    if (blacklist_.contains(prefix_) || suffix_.size() > settings_.suffix) return;
    if (suffix_.empty() && settings_.blacklist) {
      if (dictionaries_.erase(prefix_) == 1) blacklist_.insert(prefix_);
      return;
    }
    Dictionary& dictionary = dictionaries_[prefix_];
    if (!dictionary.contains(suffix_)) {
      if (dictionary.size() == settings_.dictionary) dictionary.drop_last();
      ++learnt_;
    }
    dictionary.count(suffix_, settings_.ppmc.ceiling);
    if (learnt_ == settings_.words) {
      dictionaries_.clear();
      blacklist_.clear();
      learnt_ = 0;
    }
  }

  settings::Vlppm settings_;
  std::map<std::string, Dictionary> dictionaries_;
  std::set<std::string> blacklist_;
  std::size_t learnt_ = 0;

  State state_ = State::between;
  std::string prefix_;
  std::string suffix_;
  bool looked_up_ = false;
};

// §4.1: the suffixes, then the escape.
Weights weights_of(const Dictionary& dictionary) {
  Weights weights = dictionary.counts();
  weights.push_back(1);
  return weights;
}

Step look_up_step(const Dictionary& dictionary, std::size_t option, std::size_t position,
                  const settings::Vlppm& settings) {
  const bool hit = option < dictionary.size();
  const Weights weights = weights_of(dictionary);
  return {
      .section = "vlppm 4.1",
      .choice = hit ? "word" : "escape",
      .offset = position,
      .length = hit ? dictionary.symbols()[option].size() : 0,
      .order = static_cast<int>(settings.prefix),
      .source = "dictionary",
      .fields = {{"option", option}, {"weight", weights[option]}, {"total", total_of(weights)}}};
}

// §4.2
std::string leading_letters(ByteView text) {
  return {text.begin(), std::find_if_not(text.begin(), text.end(), is_letter)};
}

}  // namespace

Bytes encode_vlppm(const Codec& codec, ByteView text, Trace& trace) {
  const settings::Vlppm settings(codec);
  ContextModel contexts(settings.ppmc, trace);
  WordModel words(settings);
  RangeEncoder encoder(trace);
  for (std::size_t position = 0; position < text.size();) {
    const Dictionary* dictionary = words.dictionary_due();
    if (dictionary == nullptr) {
      contexts.encode(text.first(position), text[position], encoder);
      words.after_byte(text[position++]);
      continue;
    }
    // §4.2
    const std::string suffix = leading_letters(text.subspan(position));
    const std::size_t option = dictionary->place_of(suffix);
    encoder.encode(weights_of(*dictionary), option);
    trace.step(look_up_step(*dictionary, option, position, settings));
    if (option == dictionary->size()) {
      words.after_escape();
    } else {
      position += suffix.size();
      words.after_hit(suffix);
    }
  }
  return encoder.finish(text.size());
}

void decode_vlppm(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                  Trace& trace) {
  const settings::Vlppm settings(codec);
  ContextModel contexts(settings.ppmc, trace);
  WordModel words(settings);
  RangeDecoder decoder(stream, trace);
  while (text.size() < size) {
    const Dictionary* dictionary = words.dictionary_due();
    if (dictionary == nullptr) {
      text.push_back(contexts.decode(text, decoder));
      words.after_byte(text.back());
      continue;
    }
    // §4.3
    const std::size_t option = decoder.decode(weights_of(*dictionary));
    const Step step = look_up_step(*dictionary, option, text.size(), settings);
    if (step.length > size - text.size()) throw Violation(ErrorCode::overshoot, "vlppm 4.3");
    trace.step(step);
    if (option == dictionary->size()) {
      words.after_escape();
    } else {
      const std::string& suffix = dictionary->symbols()[option];
      text.insert(text.end(), suffix.begin(), suffix.end());
      words.after_hit(suffix);
    }
  }
  decoder.finish(size);
}

Rules vlppm_rules() { return rules_in(); }

}  // namespace pmzip::reference
