// spec/ppmii.md §3: the choices that code one symbol.

#include <bitset>
#include <numeric>

#include "reference/ppmii/model.hpp"

namespace pmzip::reference::ppmii {
namespace {

constexpr int kAlphabet = 256;
constexpr int kMaxCount = 124;
constexpr int kMaxBinaryCount = 196;
constexpr std::array kFirstEscapes{25, 14, 9, 7, 5, 5, 4, 4, 4, 3, 3, 3, 2, 2, 2, 2};

// One choice: some symbols, and last the escape.
struct Choice {
  void offer(int symbol, int width) {
    symbols.push_back(symbol);
    widths.push_back(width);
  }
  void offer_escape(int width) { widths.push_back(width); }
  int scale() const { return std::accumulate(widths.begin(), widths.end(), 0); }

  std::vector<int> symbols;
  std::vector<int> widths;
};

Choice choice_among(const Context& context, const std::bitset<kAlphabet>& excluded = {}) {
  Choice choice;
  choice.symbols.reserve(context.size());
  choice.widths.reserve(context.size() + 1);
  for (const Entry& entry : context.entries) {
    if (!excluded[entry.symbol]) choice.offer(entry.symbol, entry.count);
  }
  return choice;
}

}  // namespace

struct Model::Channel {
  // Gives false for the escape. Otherwise the turn's symbol is known from here on.
  bool code(std::string_view section, const Choice& choice, Turn& turn) const {
    const std::size_t wanted =
        std::ranges::find(choice.symbols, turn.symbol) - choice.symbols.begin();
    const std::size_t option = coder.code(choice.widths, wanted);
    const bool found = option < choice.symbols.size();
    if (found) turn.symbol = choice.symbols[option];
    trace.step({.section = section,
                .choice = found ? "symbol" : "escape",
                .offset = offset,
                .length = found ? 1U : 0U,
                .order = turn.found->order,
                .fields = {{"width", choice.widths[option]},
                           {"scale", choice.scale()},
                           {"symbols", std::ssize(choice.symbols)}}});
    return found;
  }

  carryless::Coder& coder;
  Trace& trace;
  std::size_t offset;
};

// §3
int Model::code(int symbol, std::size_t offset, carryless::Coder& coder, Trace& trace) {
  const Channel channel{coder, trace, offset};
  Turn turn{.symbol = symbol, .found = current_};
  bool found = current_->is_binary() ? code_binary(turn, channel) : code_first(turn, channel);
  while (!found) {
    const Context& escaped = *turn.found;
    if (escaped.size() == kAlphabet) return kEndMarker;
    while (turn.found->size() == escaped.size()) turn.found = turn.found->suffix;
    found = code_after_escape(turn, escaped, channel);
  }
  move_on(turn);
  return turn.symbol;
}

// §3.4
std::uint8_t Model::decode_byte(std::size_t offset, carryless::Coder& coder, Trace& trace) {
  const int symbol = code(kUnknown, offset, coder, trace);
  if (symbol == kEndMarker) throw Violation(ErrorCode::bad_escape, "ppmii 3.4");
  return static_cast<std::uint8_t>(symbol);
}

// §3.1
bool Model::code_binary(Turn& turn, const Channel& channel) {
  Entry& entry = current_->entries.front();
  int& probability = estimators_.hit_probability(*current_);
  const Choice choice{{entry.symbol}, {probability, Estimators::kBinaryScale - probability}};
  const bool hit = channel.code("ppmii 3.1", choice, turn);
  estimators_.after_first_choice(hit);
  probability -= (probability + 32) / 128;
  if (hit) {
    probability += 128;
    if (entry.count < kMaxBinaryCount) ++entry.count;
  } else {
    turn.first_escape = kFirstEscapes.at(probability / 1024);
  }
  return hit;
}

// §3.2
bool Model::code_first(Turn& turn, const Channel& channel) {
  Choice choice = choice_among(*current_);
  choice.offer_escape(current_->escape);
  if (!channel.code("ppmii 3.2", choice, turn)) {
    estimators_.after_first_choice(false);
    return false;
  }
  std::vector<Entry>& entries = current_->entries;
  const std::size_t place = current_->place_of(turn.symbol);
  estimators_.after_first_choice(place == 0 && 2 * entries[0].count >= choice.scale());
  entries[place].count += 4;
  if (place > 0 && entries[place].count > entries[place - 1].count) {
    std::swap(entries[place], entries[place - 1]);
  }
  rescale_if_due(*current_, turn.symbol);
  return true;
}

// §3.3
bool Model::code_after_escape(Turn& turn, const Context& escaped, const Channel& channel) {
  Context& context = *turn.found;
  std::bitset<kAlphabet> excluded;
  for (const Entry& entry : escaped.entries) excluded.set(entry.symbol);
  Choice choice = choice_among(context, excluded);
  EscapeCell blank;
  EscapeCell& cell =
      context.size() == kAlphabet ? blank : estimators_.escape_cell(context, escaped.size());
  choice.offer_escape(cell.withdraw());
  if (!channel.code("ppmii 3.3", choice, turn)) {
    cell.after_escape(choice.scale());
    return false;
  }
  cell.after_symbol();
  estimators_.reset_streak();
  context.entry_for(turn.symbol).count += 4;
  rescale_if_due(context, turn.symbol);
  return true;
}

// §3.5
void Model::rescale_if_due(Context& context, int symbol) {
  std::vector<Entry>& entries = context.entries;
  const auto found = std::ranges::find(entries, symbol, &Entry::symbol);
  if (found->count <= kMaxCount) return;
  found->count += 4;
  std::rotate(entries.begin(), found, found + 1);
  for (Entry& entry : entries) entry.count = (entry.count + int{!is_top(context)}) / 2;
  std::ranges::stable_sort(entries, std::greater(), &Entry::count);
  const auto dropped = std::erase_if(entries, [](const Entry& entry) { return entry.count == 0; });
  const int escape = context.escape + static_cast<int>(dropped);
  context.rescaled = !context.is_binary();
  if (context.is_binary()) {
    entries[0].count = std::min(41, (2 * entries[0].count + escape - 1) / escape);
    ledger_.release(std::exchange(context.list, {}));
  } else {
    context.escape = (escape + 1) / 2;
    context.list = ledger_.shrunk(context.list, entries.size());
  }
}

}  // namespace pmzip::reference::ppmii
