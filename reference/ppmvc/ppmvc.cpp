// spec/ppmvc.md

#include "common/settings/ppmvc.hpp"

#include <numeric>
#include <optional>
#include <unordered_map>

#include "reference/algorithms.hpp"
#include "reference/coders/carryless_coder.hpp"
#include "reference/ppmii/model.hpp"

namespace pmzip::reference {
namespace {

constexpr std::size_t kMaxLml = 255;
constexpr std::size_t kMaxGroup = 255;

// §2
struct Record {
  // Newest first.
  std::vector<std::size_t> pointers;
  std::size_t min_lml = 0;
};

// §3.1
struct Candidate {
  std::size_t pointer = 0;
  std::size_t lml = 0;
};

std::size_t left_match_length(ByteView before, std::size_t pointer) {
  std::size_t length = 0;
  while (length < std::min(pointer, kMaxLml) &&
         before[pointer - 1 - length] == before[before.size() - 1 - length]) {
    ++length;
  }
  return length;
}

// §3.2
std::size_t group_of_right_match(ByteView text, std::size_t pointer, std::size_t position,
                                 const settings::Ppmvc& settings) {
  const std::size_t longest = std::min(kMaxGroup * settings.divisor, text.size() - position);
  std::size_t rml = 0;
  while (rml < longest && text[pointer + rml] == text[position + rml]) ++rml;
  return rml < settings.min_rml ? 0 : rml / settings.divisor;
}

// §3.3
class GroupModel {
 public:
  GroupModel() { counts_[0] = 20; }

  std::size_t code(std::size_t wanted, ChoiceCoder& coder) {
    const std::size_t group = coder.code(counts_, wanted);
    counts_[group] += 20;
    if (std::accumulate(counts_.begin(), counts_.end(), 0) > 32768) {
      for (int& count : counts_) count = (count + 1) / 2;
    }
    return group;
  }

 private:
  std::vector<int> counts_ = std::vector<int>(kMaxGroup + 1, 1);
};

// Codes a text in either direction. `done` is the text so far; `whole` is all of it in an
// encoder, and empty in a decoder.
class TextCoder {
 public:
  TextCoder(const Codec& codec, ByteView whole, std::size_t size, Bytes& done, ChoiceCoder& coder,
            Trace& trace)
      : settings_(codec),
        model_(settings_.model, trace, 2 + settings_.pointers / 3),
        whole_(whole),
        size_(size),
        done_(done),
        coder_(coder),
        trace_(trace) {}

  // §3
  void run() {
    while (done_.size() < size_) {
      if (try_match() != kMaxGroup && done_.size() < size_) code_byte();
    }
  }

 private:
  bool decoding() const { return whole_.empty(); }

  // §2. Gives null below the maximum order.
  Record* current_record() {
    if (std::exchange(restarts_seen_, model_.restarts()) != model_.restarts()) records_.clear();
    if (model_.current().order < settings_.model.order) return nullptr;
    return &records_.try_emplace(&model_.current(), Record{.min_lml = settings_.min_lml})
                .first->second;
  }

  void note_position(Record& record) const {
    record.pointers.insert(record.pointers.begin(), done_.size());
    if (record.pointers.size() > settings_.pointers) record.pointers.pop_back();
  }

  // §3.1
  std::optional<Candidate> candidate_in(const Record& record) const {
    std::optional<Candidate> best;
    for (const std::size_t pointer : record.pointers) {
      if (done_.size() - pointer > settings_.window) break;
      const std::size_t lml = left_match_length(done_, pointer);
      if (lml >= record.min_lml && (!best || lml > best->lml)) best = {pointer, lml};
    }
    return best;
  }

  // §3. Gives the group, or 0 if none is coded.
  std::size_t try_match() {
    Record* record = current_record();
    if (record == nullptr) return 0;
    const std::optional<Candidate> candidate = candidate_in(*record);
    note_position(*record);
    if (!candidate) return 0;
    const std::size_t group = code_group(*candidate, *record);
    if (group == 0 && settings_.tests_left && record->min_lml < kMaxLml) ++record->min_lml;
    for (std::size_t index = 0; index < group * settings_.divisor; ++index) {
      pass_byte(done_[candidate->pointer + index]);
    }
    return group;
  }

  // §3.2
  std::size_t code_group(const Candidate& candidate, const Record& record) {
    const std::size_t position = done_.size();
    const std::size_t wanted =
        decoding() ? 0 : group_of_right_match(whole_, candidate.pointer, position, settings_);
    const std::size_t group = groups_.code(wanted, coder_);
    const std::size_t length = group * settings_.divisor;
    if (group > 0 && group < settings_.min_rml / settings_.divisor) {
      throw Violation(ErrorCode::impossible_match, "ppmvc 3.2");
    }
    if (length > size_ - position) throw Violation(ErrorCode::overshoot, "ppmvc 3.2");
    const std::size_t distance = position - candidate.pointer;
    trace_.step({.section = "ppmvc 3.2",
                 .choice = group > 0 ? "match" : "miss",
                 .offset = position,
                 .length = length,
                 .order = settings_.model.order,
                 .source = "match",
                 .fields = {{"group", group},
                            {"distance", distance},
                            {"lml", candidate.lml},
                            {"minlml", record.min_lml}}});
    return group;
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

  // §4
  void pass_byte(std::uint8_t byte) {
    if (model_.current().order == settings_.model.order && model_.current().has(byte)) {
      model_.pass(byte);
    } else {
      model_.code_silently(byte);
    }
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
};

}  // namespace

Bytes encode_ppmvc(const Codec& codec, ByteView text, Trace& trace) {
  carryless::Encoder encoder(trace);
  Bytes done;
  TextCoder(codec, text, text.size(), done, encoder, trace).run();
  return encoder.finish(text.size());
}

void decode_ppmvc(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                  Trace& trace) {
  carryless::Decoder decoder(stream, trace);
  TextCoder(codec, {}, size, text, decoder, trace).run();
  decoder.finish(size);
}

Rules ppmvc_rules() { return ppmii::model_rules(); }

}  // namespace pmzip::reference
