#include "reference/coders/ans_coder.hpp"

#include <bit>
#include <cmath>
#include <utility>

#include "reference/coders/ans_coder_rules.hpp"

namespace pmzip::reference {
namespace {

constexpr const auto& kAnsRules = ans_coder::kRules;

}  // namespace

// §2: the choice is the one that holds the slot.
int AnsCoder::code_symbol(const Starts& starts, int wanted) {
  const auto found = static_cast<int>(slot(starts.back(), starts[wanted]));
  int symbol = 0;
  while (starts[symbol + 1] <= found) ++symbol;
  const int width = starts[symbol + 1] - starts[symbol];
  trace_.apply_if(width == 1, kAnsRules["ans_coder.narrowest_symbol"]);
  if (decodes()) {
    trace_.apply_if(symbol > 0 && found == starts[symbol], kAnsRules["ans_coder.first_slot"]);
    trace_.apply_if(symbol < 15 && found + 1 == starts[symbol + 1],
                    kAnsRules["ans_coder.last_slot"]);
  }
  take({static_cast<std::uint64_t>(starts[symbol]), static_cast<std::uint64_t>(width)},
       starts.back());
  return symbol;
}

// §2.1: a number among `count`.
std::uint64_t AnsCoder::code_number(std::uint64_t count, std::uint64_t wanted) {
  const std::uint64_t slots = std::bit_ceil(count);
  const std::uint64_t found = slot(slots, Steps::of_number(wanted, count, slots).start);
  const std::uint64_t value = Steps::number_holding(found, count, slots);
  trace_.apply_if(count == 1, kAnsRules["ans_coder.only_number"]);
  trace_.apply_if(count > 1 && count == slots, kAnsRules["ans_coder.even_numbers"]);
  trace_.apply_if(value + 1 == slots - count, kAnsRules["ans_coder.last_wide_number"]);
  trace_.apply_if(value > 0 && value == slots - count, kAnsRules["ans_coder.first_narrow_number"]);
  trace_.apply_if(slots > 32768, kAnsRules["ans_coder.precise_number"]);
  take(Steps::of_number(value, count, slots), slots);
  return value;
}

void AnsCoder::take(Steps::Held held, std::uint64_t slots) {
  if (turn_ == 0) {
    trace_.apply_if(turns_before_ > 0, kAnsRules["ans_coder.later_segment"]);
    trace_.apply_if(turns_before_ % 2 == 1, kAnsRules["ans_coder.odd_segment"]);
  }
  code(held, slots);
  ++turn_;
  trace_.spend(std::log2(static_cast<double>(slots) / static_cast<double>(held.width)));
}

// §6: the step is charged all bits of the stream that the choices have not accounted for.
void AnsCoder::end_segment(std::uint64_t covered) {
  trace_.spend(8 * static_cast<double>(close_segment()) - trace_.spent());
  trace_.step({.section = "ans_coder 3.2", .choice = "flush", .offset = covered},
              {{"choices", turn_}});
  turns_before_ = std::exchange(turn_, 0);
}

// §3: the choices are encoded from the last to the first, which is why they were kept until now.
std::size_t AnsEncoder::close_segment() {
  States states{Steps::kBase, Steps::kBase};
  std::vector<std::uint64_t> digits;
  for (; !choices_.empty(); choices_.pop_back()) {
    // §3.1: a state that would grow beyond its range first sheds its lowest digit.
    const auto [held, slots] = choices_.back();
    std::uint64_t& state = states[(choices_.size() - 1) % 2];
    const std::uint64_t bound = Steps::shedding_bound(held, slots);
    trace_.apply_if(state == bound, kAnsRules["ans_coder.shed_at_bound"]);
    trace_.apply_if(held.width > 2 && state < bound && state >= bound - bound / held.width,
                    kAnsRules["ans_coder.kept_below_bound"]);
    if (state >= bound) {
      trace_.apply(kAnsRules["ans_coder.shed"]);
      digits.push_back(state % Steps::kBase);
      state /= Steps::kBase;
    }
    state = Steps::encode(state, held, slots);
  }
  // §3.2: in the order in which a decoder needs them.
  for (const std::uint64_t state : states) write(state, kStateBytes);
  for (; !digits.empty(); digits.pop_back()) write(digits.back(), kDigitBytes);
  return stream_.size();
}

void AnsEncoder::write(std::uint64_t number, int bytes) {
  while (bytes-- > 0) stream_.push_back(static_cast<std::uint8_t>(number >> 8 * bytes));
}

Bytes AnsEncoder::finish() {
  trace_.apply_if(stream_.empty(), kAnsRules["ans_coder.empty_stream"]);
  return stream_;
}

// §4.1: a number of so many bytes, the most significant first.
std::uint64_t AnsDecoder::read(int bytes) {
  if (stream_.size() - position_ < static_cast<std::size_t>(bytes)) {
    trace_.reject(
        bytes == kStateBytes ? kAnsRules["ans_coder.cut_state"] : kAnsRules["ans_coder.cut_digit"],
        ErrorCode::truncated);
  }
  std::uint64_t number = 0;
  while (bytes-- > 0) number = number * 256 + stream_[position_++];
  return number;
}

// §4.1: a segment's first choice finds its states in the stream.
std::uint64_t AnsDecoder::slot(std::uint64_t slots, std::uint64_t) {
  if (turn_ == 0) {
    for (std::uint64_t& state : states_) state = read(kStateBytes);
    if (states_[0] < Steps::kBase) {
      trace_.reject(kAnsRules["ans_coder.low_state_0"], ErrorCode::bad_interval);
    }
    if (states_[1] < Steps::kBase) {
      trace_.reject(kAnsRules["ans_coder.low_state_1"], ErrorCode::bad_interval);
    }
  }
  return states_[turn_ % 2] % slots;
}

// §4.2: a state that has fallen out of its range takes back the digit that the encoder shed.
void AnsDecoder::code(Steps::Held held, std::uint64_t slots) {
  std::uint64_t& state = states_[turn_ % 2];
  state = Steps::decode(state, held, slots);
  if (state < Steps::kBase) {
    trace_.apply(kAnsRules["ans_coder.read_digit"]);
    state = state * Steps::kBase + read(kDigitBytes);
  }
}

// §4.3: once all is undone, the states are where the encoder started.
std::size_t AnsDecoder::close_segment() {
  if (states_[0] != Steps::kBase) {
    trace_.reject(kAnsRules["ans_coder.bad_ending_0"], ErrorCode::bad_ending);
  }
  if (states_[1] != Steps::kBase) {
    trace_.reject(kAnsRules["ans_coder.bad_ending_1"], ErrorCode::bad_ending);
  }
  return position_;
}

void AnsDecoder::finish() {
  if (position_ < stream_.size()) {
    trace_.reject(kAnsRules["ans_coder.trailing_data"], ErrorCode::trailing_data);
  }
  trace_.apply_if(stream_.empty(), kAnsRules["ans_coder.empty_stream"]);
}

}  // namespace pmzip::reference
