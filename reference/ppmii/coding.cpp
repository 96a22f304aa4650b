// spec/ppmii.md §3: the choices that code one symbol.

#include <bitset>

#include "reference/ppmii/common_model.hpp"
#include "reference/ppmii/rules.hpp"

namespace pmzip::reference::ppmii {
namespace {

constexpr int kMaxCount = 124;

}  // namespace

// One choice: some symbols, and last the escape.
class CommonModel::Choice {
 public:
  void offer(int symbol, int width) {
    symbols_[size_] = symbol;
    widths_[size_++] = width;
    scale_ += width;
  }

  void offer_escape(int width) {
    widths_[size_] = width;
    scale_ += width;
  }

  int scale() const { return scale_; }

  // Gives false for the escape. Otherwise the turn's symbol is known from here on.
  bool code(Turn& turn, std::string_view section, Trace& trace) const {
    std::size_t option = std::find(&symbols_[0], &symbols_[size_], turn.symbol) - &symbols_[0];
    if (turn.coder == nullptr) return option < size_;
    const Widths widths(widths_.data(), size_ + 1);
    option = turn.found->is_binary() ? turn.coder->code_binary(widths, option)
                                     : turn.coder->code(widths, option);
    const bool found = option < size_;
    if (found) turn.symbol = symbols_[option];
    trace.step({.section = section,
                .choice = found ? "symbol" : "escape",
                .offset = turn.offset,
                .length = found ? 1U : 0U,
                .order = turn.found->order},
               {{"width", widths[option]}, {"scale", scale_}, {"symbols", size_}});
    return found;
  }

 private:
  // Only the places up to `size_` are set.
  std::array<int, kAlphabet + 1> symbols_;
  std::array<int, kAlphabet + 1> widths_;
  std::size_t size_ = 0;
  int scale_ = 0;
};

int CommonModel::code(int symbol, std::size_t offset, ChoiceCoder& coder) {
  return take_turn({.symbol = symbol, .offset = offset, .coder = &coder});
}

// §3. Tries the current context, and after each escape the longest suffix that has more to offer.
// The root has every byte, so only the end marker (§3.4) can escape from all of them.
int CommonModel::take_turn(Turn turn) {
  turn.found = current_;
  bool found = current_->is_binary() ? code_binary(turn) : code_first(turn);
  while (!found) {
    const Context& escaped = *turn.found;
    if (escaped.size() == kAlphabet) return kEndMarker;
    turn.found = escaped.suffix;
    while (turn.found->size() == escaped.size()) {
      trace_.apply(kCodingRules["ppmii.suffix_skipped"]);
      turn.found = turn.found->suffix;
    }
    found = code_after_escape(turn, escaped);
  }
  learn(turn);
  return turn.symbol;
}

// §3.4. The end marker is complete at the first context that has all bytes.
bool CommonModel::ends_above_root() const {
  const Context* context = current_;
  while (context->size() < kAlphabet) context = context->suffix;
  return context->order > 0;
}

// §3.1. Most long contexts have seen only one symbol. Its count is no probability: it only helps to
// select one from a table, which has learnt how often such contexts are right.
bool CommonModel::code_binary(Turn& turn) {
  Entry& entry = current_->entries.front();
  int& probability = estimators_.probability(*current_, binary_row(entry.count));
  Choice choice;
  choice.offer(entry.symbol, probability);
  choice.offer_escape(kBinaryScale - probability);
  const bool hit = choice.code(turn, variant_.sections[0], trace_);
  estimators_.after_first_choice(hit);
  if (hit) {
    trace_.apply(kCodingRules["ppmii.binary_symbol"]);
    estimators_.learn_from_symbol(probability);
    entry.count = raised_binary_count(entry.count);
  } else {
    trace_.apply(kCodingRules["ppmii.binary_escape"]);
    turn.first_escape = estimators_.learn_from_escape(probability);
  }
  return hit;
}

// §3.2. With nothing excluded, the context's own counts are the widths. A symbol that overtakes its
// neighbour moves up by one place, which keeps the list roughly sorted at little cost.
bool CommonModel::code_first(Turn& turn) {
  std::vector<Entry>& entries = current_->entries;
  Choice choice;
  for (const Entry& entry : entries) choice.offer(entry.symbol, entry.count);
  choice.offer_escape(current_->escape);
  if (!choice.code(turn, variant_.sections[1], trace_)) {
    trace_.apply(kCodingRules["ppmii.first_escape"]);
    estimators_.after_first_choice(false);
    return false;
  }
  const std::size_t place = current_->place_of(turn.symbol);
  const int old_count = entries[place].count;
  estimators_.after_first_choice(place == 0 && is_easy(old_count, choice.scale()));
  const int count = entries[place].count += 4;
  if (place == 0) {
    trace_.apply(kCodingRules["ppmii.first_entry"]);
  } else {
    trace_.apply(kCodingRules["ppmii.later_entry"]);
    trace_.apply_if(2 * old_count > choice.scale(), kCodingRules["ppmii.later_entry_dominates"]);
    apply_near(trace_, count, entries[place - 1].count, around(kCodingRules, "ppmii.overtake"));
    if (count > entries[place - 1].count) std::swap(entries[place], entries[place - 1]);
  }
  apply_near(trace_, count, kMaxCount, around(kCodingRules, "ppmii.first_count"));
  if (count > kMaxCount) rescale(*current_, turn.symbol);
  return true;
}

// §3.3. The byte is none of the escaped context's symbols, so they get no width. The escape count
// would be a poor guide without them, so the escape's width comes from a table. A context that has
// all bytes needs an escape only for the end marker, and gives it a width of 1.
bool CommonModel::code_after_escape(Turn& turn, const Context& escaped) {
  Context& context = *turn.found;
  std::bitset<kAlphabet> excluded;
  for (const Entry& entry : escaped.entries) excluded.set(entry.symbol);
  Choice choice;
  for (const Entry& entry : context.entries) {
    if (!excluded[entry.symbol]) choice.offer(entry.symbol, entry.count);
  }
  if (context.order > 0) {
    apply_near(trace_, context.size(), kAlphabet, around(kCodingRules, "ppmii.whole_alphabet"));
  }
  EscapeCell* cell = context.size() == kAlphabet
                         ? nullptr
                         : &estimators_.escape_cell(escape_place(context, escaped.size()));
  choice.offer_escape(cell == nullptr ? 1 : cell->withdraw(trace_));
  if (!choice.code(turn, variant_.sections[2], trace_)) {
    trace_.apply(kCodingRules["ppmii.later_escape"]);
    if (cell != nullptr) cell->after_escape(choice.scale(), trace_);
    return false;
  }
  trace_.apply(kCodingRules["ppmii.later_symbol"]);
  if (cell != nullptr) cell->after_symbol(trace_);
  estimators_.reset_streak();
  const std::size_t place = context.place_of(turn.symbol);
  const int count = context.entries[place].count += 4;
  trace_.apply_if(place > 0 && count > context.entries[place - 1].count,
                  kCodingRules["ppmii.later_symbol_stays"]);
  apply_near(trace_, count, kMaxCount, around(kCodingRules, "ppmii.later_count"));
  if (count > kMaxCount) rescale(context, turn.symbol);
  return true;
}

// §3.5. Halving keeps the counts small, and lets recent bytes weigh more than old ones. Only a top
// context rounds down and so forgets rare symbols: any other must keep all that longer ones have.
void CommonModel::rescale(Context& context, int symbol) {
  std::vector<Entry>& entries = context.entries;
  const auto found = std::ranges::find(entries, symbol, &Entry::symbol);
  ledger_.report(kCodingRules["ppmii.rescale"], {"order", context.order}, history_.size());
  trace_.apply_if(context.order == 0, kCodingRules["ppmii.rescale_root"]);
  trace_.apply_if(context.order == max_order_ - 1, kCodingRules["ppmii.rescale_below_top"]);
  trace_.apply_if(is_top(context), kCodingRules["ppmii.rescale_top"]);
  trace_.apply_if(found != entries.begin(), kCodingRules["ppmii.rescale_moves"]);

  found->count += 4;
  std::rotate(entries.begin(), found, found + 1);
  for (Entry& entry : entries) entry.count = (entry.count + int{!is_top(context)}) / 2;
  if (!std::ranges::is_sorted(entries, std::greater(), &Entry::count)) {
    std::ranges::stable_sort(entries, std::greater(), &Entry::count);
    const bool has_ties = std::ranges::adjacent_find(entries, {}, &Entry::count) != entries.end();
    trace_.apply(kCodingRules["ppmii.rescale_sorts"]);
    trace_.apply_if(has_ties && entries.size() > 16, kCodingRules["ppmii.rescale_sorts_ties"]);
  }
  const auto removed = std::erase_if(entries, [](const Entry& entry) { return entry.count == 0; });
  const int escape = context.escape + static_cast<int>(removed);
  context.rescaled = !context.is_binary();
  if (context.is_binary()) {
    trace_.apply(kCodingRules["ppmii.rescale_to_binary"]);
    entries[0].count = lone_count(entries[0].count, escape);
    ledger_.release(std::exchange(context.list, {}));
  } else {
    trace_.apply_if(removed > 0, kCodingRules["ppmii.rescale_removes"]);
    trace_.apply(escape % 2 == 1 ? kCodingRules["ppmii.rescale_odd_escape"]
                                 : kCodingRules["ppmii.rescale_even_escape"]);
    context.escape = (escape + 1) / 2;
    context.list = ledger_.shrunk(context.list, entries.size());
  }
}

}  // namespace pmzip::reference::ppmii
