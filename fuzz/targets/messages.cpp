// The reference starts afresh for each message. The optimized engine keeps copies of one primed
// model and undoes what each call has changed, also when that call ends in an error.

#include <array>
#include <memory>

#include "conformance/differential.hpp"
#include "fuzz/targets/message_script.hpp"
#include "fuzz/targets/targets.hpp"
#include "optimized/priming.hpp"
#include "optimized/support/cpu.hpp"
#include "pmzip/reference_dictionary.hpp"

namespace pmzip::fuzz {
namespace {

using conformance::Verdict;
using conformance::verdict_of;
using optimized::Checkpoints;
using optimized::PrimedWorker;

class Conversation {
 public:
  Conversation(const MessageScript& script, const reference::RuleListener& on_rule)
      : priming_{script.codec, script.sample, script.block_size}, on_rule_(on_rule) {
    Checkpoints checkpoints;
    const std::uint64_t size =
        optimized::primed_table_size(script.codec, script.sample.size(), script.block_size);
    model_ = optimized::prime(script.codec, script.sample, size, checkpoints);
  }

  void make(const MessageCall& call) {
    std::optional<optimized::WithoutAvx2> plain_kernels;
    if (call.without_avx2) plain_kernels.emplace();
    std::unique_ptr<PrimedWorker>& copy = copies_.at(call.on_second_copy ? 1 : 0);
    if (!copy) copy = model_->make_worker();
    const Known earlier = known_[known_.size() - 1 - call.earlier % known_.size()];
    sink_into(all_text_)(call.bytes);
    switch (call.kind) {
      using enum MessageCall::Kind;
      case encode:
        return encode_text(*copy, call);
      case decode_arbitrary:
        return decode_message(*copy, call, call.bytes, 2 * std::size_t{call.amount});
      case decode_damaged:
        return decode_message(*copy, call, call.damage.done_to(earlier.message),
                              size_near(earlier, call));
      case decode_block:
        return decode_payload(*copy, call, call.damage.done_to(earlier.message),
                              size_near(earlier, call));
      case repeat:
        return require_both_ways(*copy, call, earlier);
      case stop_encoding:
        return stop(call, [&](Checkpoints& checkpoints) { copy->encode(call.bytes, checkpoints); });
      case stop_decoding:
        return stop(call, [&](Checkpoints& checkpoints) {
          copy->decode(earlier.message, earlier.text.size(), checkpoints);
        });
    }
  }

  // A text that goes wherever the calls went must find each copy as good as a new one.
  void finish() {
    sink_into(all_text_)(priming_.sample.last(std::min<std::size_t>(priming_.sample.size(), 100)));
    const auto message_by = [&](PrimedWorker& copy) {
      Checkpoints checkpoints;
      return copy.encode(all_text_, checkpoints);
    };
    const Bytes expected = message_by(*model_->make_worker());
    for (const std::unique_ptr<PrimedWorker>& copy : copies_) {
      require(!copy || message_by(*copy) == expected, "a call left its mark on the model");
    }
  }

 private:
  struct Known {
    Bytes text;
    Bytes message;
  };
  struct Stopped {};

  static Checkpoints checkpoints_of(const MessageCall& call) {
    return call.pauses_at_each_step ? Checkpoints({}, 1) : Checkpoints();
  }

  // Mostly within two bytes of the text's size, and otherwise well above it.
  static std::size_t size_near(const Known& known, const MessageCall& call) {
    if (call.amount >= 160) return known.text.size() + call.amount;
    return std::max<std::size_t>(known.text.size() + (call.amount + 2U) % 5, 2) - 2;
  }

  static void require_both_ways(PrimedWorker& copy, const MessageCall& call, const Known& known) {
    Checkpoints writing = checkpoints_of(call);
    require(copy.encode(known.text, writing) == known.message, "the messages differ");
    Checkpoints reading = checkpoints_of(call);
    const Verdict verdict =
        verdict_of([&] { return copy.decode(known.message, known.text.size(), reading); });
    require(verdict == Verdict{known.text}, "a message does not give its text back");
  }

  template <class Work>
  static void stop(const MessageCall& call, Work work) {
    Checkpoints checkpoints(
        [&](std::size_t done) {
          if (done > call.amount) throw Stopped();
        },
        call.pauses_at_each_step ? 1 : 7);
    try {
      work(checkpoints);
    } catch (const Stopped&) {
      return;
    }
  }

  void encode_text(PrimedWorker& copy, const MessageCall& call) {
    known_.push_back({call.bytes, reference::encode_message(priming_, call.bytes, {}, on_rule_)});
    Checkpoints checkpoints = checkpoints_of(call);
    require(copy.encode(call.bytes, checkpoints) == known_.back().message, "the messages differ");
    if (call.amount % 2 == 1) require_both_ways(copy, call, known_.back());
  }

  // `text` keeps what came before a fault.
  Verdict expected_of(ByteView message, std::size_t limit, Bytes& text) {
    Verdict verdict = verdict_of([&] {
      reference::decode_message(priming_, message, limit, text, {}, on_rule_);
      return text;
    });
    sink_into(all_text_)(text);
    return verdict;
  }

  void decode_message(PrimedWorker& copy, const MessageCall& call, const Bytes& message,
                      std::size_t limit) {
    Bytes text;
    const Verdict expected = expected_of(message, limit, text);
    Checkpoints checkpoints = checkpoints_of(call);
    require(verdict_of([&] { return copy.decode(message, limit, checkpoints); }) == expected,
            "the verdicts on a message differ");
    if (expected.error) return;
    // This is also the way to texts whose messages end or carry in a rare manner.
    require(reference::encode_message(priming_, text, {}, on_rule_) == message,
            "a text has two messages");
    known_.push_back({text, message});
    if (call.amount % 2 == 1) require_both_ways(copy, call, known_.back());
  }

  // spec/frame.md §3.2.
  void decode_payload(PrimedWorker& copy, const MessageCall& call, const Bytes& message,
                      std::size_t size) {
    Bytes text;
    Verdict expected = expected_of(message, size, text);
    if (expected.error == ErrorCode::too_large) expected.error = ErrorCode::trailing_data;
    if (!expected.error && text.size() < size) expected = {{}, ErrorCode::truncated};
    Bytes block(size, call.amount);
    Checkpoints checkpoints = checkpoints_of(call);
    const Verdict verdict = verdict_of([&] {
      copy.decode_block(message, block, checkpoints);
      return block;
    });
    require(verdict == expected, "the verdicts on a block differ");
    require(checkpoints.passed() <= text.size() &&
                std::equal(block.data(), block.data() + checkpoints.passed(), text.data()),
            "wrong text passed a checkpoint");
  }

  reference::Priming priming_;
  const reference::RuleListener& on_rule_;
  std::unique_ptr<const optimized::PrimedModel> model_;
  std::array<std::unique_ptr<PrimedWorker>, 2> copies_;
  // The empty text has the empty message.
  std::vector<Known> known_{Known{}};
  Bytes all_text_;
};

}  // namespace

Target messages_target(const CodecInfo& info) {
  return {.name = "messages_" + std::string(info.name),
          .check =
              [&info](Input input, const reference::RuleListener& on_rule) {
                const MessageScript script(info, input);
                Conversation conversation(script, on_rule);
                for (const MessageCall& call : script.calls) conversation.make(call);
                conversation.finish();
              },
          .seeds = [&info] { return message_seeds(info); },
          .rules = reference::message_rules(info),
          .length_of = [&info](Input input) { return MessageScript(info, input).length(); }};
}

}  // namespace pmzip::fuzz
