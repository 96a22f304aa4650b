// spec/ppmii.md §2 to §5: the rules in which variant I differs from variant H.

#include "reference/ppmii/model.hpp"

#include "reference/coders/carryless_coder_rules.hpp"
#include "reference/ppmii/cutoff_rules.hpp"
#include "reference/ppmii/ledger_rules.hpp"
#include "reference/ppmii/rules.hpp"
#include "reference/ppmii/variant_rules.hpp"

namespace pmzip::reference::ppmii {
namespace {

// §2.3. The higher a binary count, the more it is trusted; the more symbols, the wider the escape.
Tables first_tables() {
  Tables tables;
  for (int row = 0; row < 25; ++row) tables.binary.push_back(first_binary_row(band_end(row) + 1));
  for (int row = 0; row < 24; ++row) {
    const auto sum = static_cast<std::uint16_t>(16 * band_end(row + 3) - 8);
    tables.escape.emplace_back(32, EscapeCell{.sum = sum, .shift = 3, .countdown = 7});
  }
  return tables;
}

}  // namespace

const Model::Variant& Model::variant() {
  static const Variant kVariant{.ledger = Ledger::Variant::i,
                                .first_tables = first_tables(),
                                .least_gain = 4,
                                .sections = {"ppmii 3.1", "ppmii 3.2", "ppmii 3.3"}};
  return kVariant;
}

Model::Model(const settings::Ppmii& settings, Trace& trace, std::uint32_t top_units)
    : CommonModel(variant(), settings.order, settings.memory, top_units, trace),
      cuts_off_(settings.cut_off) {}

// §3.4. A raw stream's decoder is given the size, so an end marker can only be damage.
std::uint8_t Model::decode_byte(std::size_t offset, ChoiceCoder& coder) {
  const int symbol = code(kUnknown, offset, coder);
  if (symbol == kEndMarker) {
    trace_.reject(kRawRules["ppmii.end_marker_in_text"], ErrorCode::bad_escape);
  }
  return static_cast<std::uint8_t>(symbol);
}

// spec/ppmvc.md §4. The model changes just as if the byte were coded, but no choice is.
void Model::code_silently(int symbol) { take_turn({.symbol = symbol}); }

// spec/ppmvc.md §4. The current context is top and has the byte: only follow its successor.
void Model::pass(int symbol) {
  Turn turn{.symbol = symbol, .found = current_};
  Successor& successor = current_->entry_for(symbol).successor;
  try {
    if (context_in(successor) == nullptr) successor = build(turn, *current_);
    current_ = context_in(successor);
  } catch (const MemoryFull&) {
    restart();
  }
}

// §3.1. High counts are rare, so they share rows.
int Model::binary_row(int count) const {
  const int row = band_of(count - 1);
  trace_.apply(kBinaryRowRules.rules.at(row));
  return row;
}

int Model::raised_binary_count(int count) const {
  apply_near(trace_, count, 196, around(kVariantRules, "ppmii.binary_cap"));
  return count < 196 ? count + 1 : count;
}

// §3.2. A byte is easy if it had at least half of the total.
bool Model::is_easy(int count, int total) const {
  apply_near(trace_, 2 * count, total, around(kVariantRules, "ppmii.easy"));
  return 2 * count >= total;
}

// §3.3. The row stands for the context's size. The column tells whether its counts are high,
// whether its suffix has many more symbols, whether it is old, and what kind of bytes it deals in.
Place Model::escape_place(const Context& context, int excluded) const {
  const int size = context.size();
  const int total = context.total();
  const int others = excluded + context.suffix->size();
  const int greatest = std::ranges::max_element(context.entries, {}, &Entry::symbol)->symbol;
  const Place place{.row = band_of(size + 1) - 3,
                    .column = int{total > 11 * size} + 2 * int{2 * size < others} +
                              4 * int{context.rescaled} + 8 * int{is_high(greatest)} +
                              16 * int{context.ends_high()}};

  trace_.apply(kEscapeRowRules.rules.at(place.row));
  if (estimators_.would_show(place, 1)) {
    apply_near(trace_, total, 11 * size, around(kVariantRules, "ppmii.cell_total"));
  }
  if (estimators_.would_show(place, 2)) {
    apply_near(trace_, 2 * size, others, around(kVariantRules, "ppmii.cell_suffix"));
  }
  if (estimators_.would_show(place, 4)) {
    trace_.apply_if(context.rescaled, kVariantRules["ppmii.cell_rescaled"]);
  }
  if (estimators_.would_show(place, 8)) {
    apply_near(trace_, greatest, 64, around(kVariantRules, "ppmii.cell_high"));
  }
  estimators_.report_ends_high(context, place, 16);
  return place;
}

// §3.5, step 6. A binary count stands for the odds against an escape, so it is their ratio.
int Model::lone_count(int count, int escape) const {
  const int odds = (2 * count + escape - 1) / escape;
  trace_.apply(odds > 41                 ? kVariantRules["ppmii.lone_count_capped"]
               : 2 * count % escape == 0 ? kVariantRules["ppmii.lone_count_exact"]
                                         : kVariantRules["ppmii.lone_count_rounded"]);
  return std::min(41, odds);
}

// §4.2, step 2. A pupil that has far fewer symbols than F is likely to meet more new ones.
int Model::escape_rise(const Context& pupil, const Context& found) const {
  apply_near(trace_, 3 * pupil.size(), found.size(), around(kVariantRules, "ppmii.escape_rise"));
  return int{3 * pupil.size() <= found.size()};
}

// §4.2, step 3. A rough division of w by r. Which of the tests are strict follows no pattern.
int Model::taught_count(int weight, int rest) const {
  return 1 + int{weight > rest} + int{weight >= 4 * rest} + int{weight >= 6 * rest} +
         int{weight > 9 * rest} + int{weight > 12 * rest} + int{weight > 15 * rest};
}

// §5.1, step 1. The byte has recurred after these shorter strings too, so they count it a little.
void Model::touch(const Turn& turn, Context& context) const {
  if (&context == turn.credited) {
    trace_.apply(kVariantRules["ppmii.touch_credited"]);
    return;
  }
  int& count = context.entry_for(turn.symbol).count;
  if (!context.is_binary()) {
    apply_near(trace_, count, 115, around(kVariantRules, "ppmii.touch_larger"));
    if (count < 115) count += 1;
  } else if (context.suffix->is_binary()) {
    apply_near(trace_, count, 24, around(kVariantRules, "ppmii.touch_binary"));
    if (count < 24) count += 1;
  } else {
    trace_.apply_if(count < 24, kVariantRules["ppmii.touch_binary_alone"]);
  }
}

// §5.2. The count grows with the odds, u to v, that the base gives the byte against all others.
int Model::inherited_count(const Context& base, int count) const {
  const int own = count - 1;
  const int rest = base.total() - (base.size() - 1) - own;
  if (own > 3) apply_near(trace_, 2 * own, rest, around(kVariantRules, "ppmii.inherit_half"));
  if (2 * own <= rest) {
    apply_near(trace_, 5 * own, rest, around(kVariantRules, "ppmii.inherit_fifth"));
    return 1 + int{5 * own > rest};
  }
  const int dividend = own + 2 * rest - 3;
  apply_near(trace_, (dividend + 1) % rest, 1, around(kVariantRules, "ppmii.inherit_step"));
  return 1 + dividend / rest;
}

// §5.3. The entry has no successor, as its byte is new or a cut-off has removed it. It gets a
// bookmark for next time, and so do the suffixes, until one of them knows a context to go on in.
Context* Model::plant_bookmarks(Turn& turn) {
  constexpr Boundary kBinary = around(kCutOffRules, "ppmii.plant_binary");
  constexpr Boundary kLarger = around(kCutOffRules, "ppmii.plant_larger");
  turn.found->entry_for(turn.symbol).successor = Bookmark{history_.size()};
  for (Context* context = turn.found->suffix; context != nullptr; context = context->suffix) {
    if (context != turn.credited) nudge(*context, turn.symbol, kBinary, kLarger);
    Successor& successor = context->entry_for(turn.symbol).successor;
    if (Context* next = context_in(successor)) {
      trace_.apply(kCutOffRules["ppmii.plant_finds_context"]);
      trace_.apply_if(is_top(*next), kCutOffRules["ppmii.plant_reaches_top"]);
      return next;
    }
    if (std::holds_alternative<Bookmark>(successor)) {
      trace_.apply(kCutOffRules["ppmii.plant_finds_bookmark"]);
      return build(turn, *context);
    }
    trace_.apply(kCutOffRules["ppmii.plant_in_suffix"]);
    successor = Bookmark{history_.size()};
  }
  trace_.apply_if(turn.found->order > 0, kCutOffRules["ppmii.plant_passes_root"]);
  return &root();
}

// §6. The setting `restore` chooses between forgetting everything and forgetting the newest part.
void Model::restore(const Turn& turn) {
  if (cuts_off_) {
    cut_off(turn);
  } else {
    restart();
  }
}

Rules marked_model_rules() {
  return rules_in(kCodingRules, kLearningRules, kVariantRules, kSeedRules, kFirstEscapeRules,
                  kBinaryRowRules, kEscapeRowRules, kCutOffRules, kLedgerRules,
                  kVariantILedgerRules, kLedgerCutOffRules, kSizeRules, carryless::kRules);
}

Rules model_rules() {
  Rules rules = marked_model_rules();
  rules.push_back(&kRawRules["ppmii.end_marker_in_text"]);
  return rules;
}

}  // namespace pmzip::reference::ppmii
