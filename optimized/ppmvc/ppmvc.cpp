#include <type_traits>

#include "optimized/algorithms.hpp"
#include "optimized/ppmii/byte_coder.hpp"
#include "optimized/ppmii/dispatch.hpp"
#include "optimized/ppmii/ppmii.hpp"
#include "optimized/ppmii/scout.hpp"
#include "optimized/ppmvc/groups.hpp"
#include "optimized/ppmvc/records.hpp"

namespace pmzip::optimized {
namespace ppmvc {
namespace {

using carryless::Decoder;
using carryless::Encoder;
using ppmii::Address;
using ppmii::Model;

// Takes the model's choices, and codes nothing.
struct SilentEncoder {
  static constexpr bool kEncodes = true;
  static std::uint32_t divide(std::uint32_t scale) { return scale; }
  static void divide_binary() {}
  static void take(std::uint32_t, std::uint32_t) {}
  static void take_second(std::uint32_t) {}
};

__attribute__((noinline)) void learn_silently(Model& model, unsigned symbol) {
  SilentEncoder silent;
  ppmii::ByteCoder<Model, ppmii::PlainSearch, SilentEncoder>(model, silent).code(symbol);
}

// Follows successors while each byte leads to a context, and returns the first byte that does not.
// Plain branches do best here: matches repeat, so the CPU predicts them and runs ahead.
const std::uint8_t* follow(const Model& model, Address& top_context, const std::uint8_t* next,
                           const std::uint8_t* end) {
  const ppmii::Memory memory = model.arena.memory();
  for (; next != end; ++next) {
    const ppmii::Context context = memory.context(top_context);
    Address successor = 0;
    if (context.is_binary()) {
      if (context.only_entry().symbol(0) != *next) break;
      successor = context.only_entry().successor(0);
    } else if (const ppmii::List list = memory.list_of(context); list.symbol(0) == *next) {
      successor = list.successor(0);
    } else if (list.symbol(1) == *next) {
      successor = list.successor(1);
    } else {
      const unsigned index = ppmii::PlainSearch::by_symbol({list, context.size()}, *next).index;
      if (index == context.size()) break;
      successor = list.successor(index);
    }
    if (!model.is_context(successor)) break;
    top_context = successor;
  }
  return next;
}

// Passes a byte that `follow` could not.
template <class Search>
void pass_changing(Model& model, ppmii::Situation& now, unsigned symbol) {
  const ppmii::Memory memory = model.arena.memory();
  const ppmii::Context context = memory.context(now.context);
  const ppmii::List list = memory.entries_of(context);
  const unsigned index = Search::by_symbol({list, context.size()}, symbol).index;
  if (now.order == model.top_order && index < context.size()) [[likely]] {
    now.context = ppmii::Builder<Model, Search>(model, memory)
                      .build({context, now.order, list, index, symbol}, false);
    if (now.context != 0) return;
    model.restart();
  } else {
    model.situation = now;
    learn_silently(model, symbol);
  }
  now = model.situation;
}

// Moves the model over matched bytes (ppmvc §4).
template <class Search>
void pass_match(Model& model, ppmii::Situation& now, ByteView match) {
  const std::uint8_t* const end = match.data() + match.size();
  for (const std::uint8_t* next = match.data(); next != end;) {
    if (now.order == model.top_order) next = follow(model, now.context, next, end);
    if (next != end) pass_changing<Search>(model, now, *next++);
  }
}

settings::Ppmii fitted(const settings::Ppmvc& settings, std::uint64_t text_size) {
  return Model::fitted(settings.model, text_size, Records::units(settings));
}

// The loop of ppmvc §3, in either direction.
template <class Coder>
class TextCoder {
 public:
  using Text = std::span<std::conditional_t<Coder::kEncodes, const std::uint8_t, std::uint8_t>>;

  TextCoder(const Codec& codec, Text text)
      : settings_(codec),
        model_(fitted(settings_, text.size()), text.size(), Records::units(settings_)),
        text_(text) {}

  std::size_t position() const { return position_; }

  // Stops once the text has reached `stop`, or the coder has reached `limit`.
  void advance(Coder& coder, const std::uint8_t* limit, std::size_t stop) {
    ppmii::with_best_search(
        [&]<class Search>(Search) { advance_with<Search>(coder, limit, stop); });
  }

 private:
  template <class Search>
  void advance_with(Coder& coder, const std::uint8_t* limit, std::size_t stop) {
    ppmii::ByteCoder<Model, Search, Coder> bytes(model_, coder);
    const Records records(settings_, text_.data());
    const ppmii::Memory memory = model_.arena.memory();
    const Text text = text_;
    std::uint32_t position = position_;
    ppmii::Scout<Search> scout(model_);
    std::size_t scouted = 0;
    while (position < stop && bytes.coder.next < limit) {
      if (Coder::kEncodes && position >= scouted) {
        scouted =
            position + scout.prepare(text.subspan(position), bytes.now.context, bytes.coder.next);
      }
      if (bytes.now.order == model_.top_order) {
        std::uint8_t* const record = memory.at(bytes.now.context + ppmii::kUnit);
        if (const std::uint32_t candidate = records.visit(record, position); candidate != 0) {
          const unsigned group = code_group(bytes.coder, candidate, position);
          if (group == 0) records.note_miss(record, position);
          const std::uint32_t length = group * settings_.divisor;
          pass_match<Search>(model_, bytes.now, text.subspan(position, length));
          position += length;
          if (group == kLastGroup || position == text.size()) continue;
        }
      }
      if constexpr (Coder::kEncodes) {
        bytes.code(text[position++]);
      } else {
        const unsigned symbol = bytes.code(0);
        if (symbol == ppmii::kEndMarker) bytes.coder.fail(ErrorCode::bad_escape);
        text[position++] = static_cast<std::uint8_t>(symbol);
      }
    }
    position_ = position;
  }

  std::uint32_t left_after(std::uint32_t position) const {
    return static_cast<std::uint32_t>(text_.size()) - position;
  }

  unsigned code_group(Encoder& coder, std::uint32_t candidate, std::uint32_t position) {
    const std::uint32_t longest = std::min(kLastGroup * settings_.divisor, left_after(position));
    const std::uint32_t length = right_match(&text_[candidate], &text_[position], longest);
    const unsigned group = length < settings_.min_rml ? 0 : length / settings_.divisor;
    groups_.encode(coder, group);
    return group;
  }

  // Copies the match too.
  unsigned code_group(Decoder& coder, std::uint32_t candidate, std::uint32_t position) {
    const unsigned group = groups_.decode(coder);
    if (group == 0) return 0;
    if (group < settings_.min_rml / settings_.divisor) coder.fail(ErrorCode::impossible_match);
    const std::uint32_t length = group * settings_.divisor;
    if (length > left_after(position)) coder.fail(ErrorCode::overshoot);
    // A match that overlaps its source has a period, so each copy may take all that came before.
    std::uint8_t* const source = &text_[candidate];
    for (const std::uint32_t end = position + length; position != end;) {
      const std::uint32_t size = std::min(position - candidate, end - position);
      std::memcpy(&text_[position], source, size);
      position += size;
    }
    return group;
  }

  settings::Ppmvc settings_;
  Model model_;
  GroupModel groups_;
  Text text_;
  std::uint32_t position_ = 0;
};

}  // namespace
}  // namespace ppmvc

Bytes encode_ppmvc(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  Bytes stream;
  carryless::Output output(sink_into(stream), text.size());
  for (ppmvc::TextCoder<carryless::Encoder> coder(codec, text); coder.position() < text.size();
       checkpoints.pass(coder.position())) {
    coder.advance(output.coder, output.limit(), checkpoints.next_stop(text.size()));
    output.drain();
  }
  output.finish();
  return stream;
}

void decode_ppmvc(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                  Checkpoints& checkpoints) {
  carryless::Input input(stream);
  for (ppmvc::TextCoder<carryless::Decoder> coder(codec, text); coder.position() < text.size();
       checkpoints.pass(coder.position())) {
    coder.advance(input.coder, input.limit(), checkpoints.next_stop(text.size()));
    input.refill();
  }
  input.finish();
}

std::uint64_t ppmvc_memory(const Codec& codec, std::uint64_t size) {
  return ppmii::Model::footprint(ppmvc::fitted(settings::Ppmvc(codec), size)) + kBufferMemory +
         sizeof(ppmvc::GroupModel);
}

}  // namespace pmzip::optimized
