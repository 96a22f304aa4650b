// spec/ppmii.md §2.2, §4 and §5: how the model starts, learns a byte, and grows.

#include <set>

#include "reference/ppmii/common_model.hpp"
#include "reference/ppmii/rules.hpp"

namespace pmzip::reference::ppmii {
namespace {

// §4.2, step 3, compares w with six multiples of r.
void report_weight(const Trace& trace, int weight, int rest) {
  apply_near(trace, weight, rest, around(kLearningRules, "ppmii.weight_1r"), rest);
  apply_near(trace, weight, 4 * rest, around(kLearningRules, "ppmii.weight_4r"), rest);
  apply_near(trace, weight, 6 * rest, around(kLearningRules, "ppmii.weight_6r"), rest);
  apply_near(trace, weight, 9 * rest, around(kLearningRules, "ppmii.weight_9r"), rest);
  apply_near(trace, weight, 12 * rest, around(kLearningRules, "ppmii.weight_12r"), rest);
  apply_near(trace, weight, 15 * rest, around(kLearningRules, "ppmii.weight_15r"), rest);
}

}  // namespace

CommonModel::CommonModel(const Variant& variant, int order, std::uint32_t memory,
                         std::uint32_t top_units, Trace& trace)
    : trace_(trace),
      estimators_(variant.first_tables, order, trace),
      ledger_(variant.ledger, memory, trace),
      variant_(variant),
      max_order_(order),
      top_units_(top_units) {
  start();
}

// §2.2. The root starts with every byte, so no byte ever has to be spelt out.
void CommonModel::start() {
  current_ = &contexts_.emplace_back(Context{.entries = std::vector<Entry>(kAlphabet, {0, 1}),
                                             .escape = 1,
                                             .home = ledger_.root_home(),
                                             .list = ledger_.root_list()});
  for (int symbol = 0; symbol < kAlphabet; ++symbol) root().entries[symbol].symbol = symbol;
}

// §6. Forgets everything, even the byte that was being learnt. Only the coder goes on.
void CommonModel::restart() {
  ledger_.report(kLearningRules["ppmii.restart"], {"contexts", contexts_.size()}, history_.size());
  trace_.apply_if(++restarts_ > 1, kLearningRules["ppmii.restart_again"]);
  estimators_.restart();
  ledger_.restart();
  history_.clear();
  contexts_.clear();
  start();
}

// §4, §6. If memory fills, learning stops where it is, and nothing that it has changed is undone.
void CommonModel::learn(Turn& turn) {
  turn.pupil = current_;
  try {
    current_ = update(turn);
  } catch (const MemoryFull&) {
    has_been_full_ = true;
    if (trace_.reports_rules()) report_full(turn);
    restore(turn);
  }
}

// §4. Gives the next current context: the longest one that the model has for the text so far.
Context* CommonModel::update(Turn& turn) {
  Context& found = *turn.found;
  Entry& entry = found.entry_for(turn.symbol);
  const bool has_bookmark = std::holds_alternative<Bookmark>(entry.successor);
  Context* next = context_in(entry.successor);

  // Step 1. The longest context has had the byte, and knows where to go: there is no more to learn.
  if (is_top(found) && next != nullptr) {
    trace_.apply(kLearningRules["ppmii.follow_side_link"]);
    return next;
  }

  // Step 2. While the byte is still rare in F, the next shorter context hears of it too.
  if (found.suffix != nullptr) {
    apply_near(trace_, entry.count, 31, around(kLearningRules, "ppmii.credit_limit"));
    if (entry.count < 31) {
      credit(*found.suffix, turn.symbol);
      turn.credited = found.suffix;
    }
  }

  // Step 3. A top context has no longer one to lead to, so its bookmark becomes a side link.
  if (is_top(found) && has_bookmark) {
    trace_.apply(kLearningRules["ppmii.build_side_link"]);
    turn.if_full = &kLearningRules["ppmii.full_in_step_3"];
    next = build(turn, found);
    entry.successor = next;
    return next;
  }

  // Step 4. The history keeps the bytes that bookmarks may have to mark.
  turn.if_full = is_top(*current_) && next != nullptr && is_top(*next)
                     ? &kLearningRules["ppmii.full_before_step_6"]
                     : &kLearningRules["ppmii.full_in_step_4"];
  history_.push_back(static_cast<std::uint8_t>(turn.symbol));
  ledger_.require_room_for(history_.size());

  // Step 5. A string gets a bookmark when it first occurs, and a context when it occurs again.
  turn.if_full = &kLearningRules["ppmii.full_in_step_5"];
  if (next != nullptr) {
    trace_.apply(kLearningRules["ppmii.follow_successor"]);
  } else if (has_bookmark) {
    trace_.apply(kLearningRules["ppmii.build_successor"]);
    next = build(turn, found);
  } else {
    trace_.apply_if(found.order == 0, kLearningRules["ppmii.plant_in_root"]);
    next = plant_bookmarks(turn);
  }

  // Step 6. From top to top, a side link does the job of a bookmark, and needs no history.
  Successor for_new_entries = Bookmark{history_.size()};
  if (is_top(*current_) && is_top(*next)) {
    trace_.apply(kLearningRules["ppmii.teach_side_link"]);
    history_.pop_back();
    for_new_entries = next;
    entry.successor = next;
  } else {
    trace_.apply_if(is_top(*next), kLearningRules["ppmii.enter_top"]);
  }

  // Step 7. Every context that lacked the byte gets an entry for it.
  turn.if_full = &kLearningRules["ppmii.full_at_first_pupil"];
  for (; turn.pupil != &found; turn.pupil = turn.pupil->suffix) {
    teach(turn, for_new_entries);
    turn.if_full = &kLearningRules["ppmii.full_at_later_pupil"];
  }
  return next;
}

// §4.1. Raises a count by less than coding the symbol there would, and never far enough to call for
// rescaling. The boundaries are the rules to report, which differ with the caller.
void CommonModel::nudge(Context& context, int symbol, const Boundary& binary,
                        const Boundary& larger) const {
  int& count = context.entry_for(symbol).count;
  if (context.is_binary()) {
    apply_near(trace_, count, 32, binary);
    if (count < 32) count += 1;
  } else {
    apply_near(trace_, count, 115, larger);
    if (count < 115) count += 2;
  }
}

// §4.1. Unlike in §3.2, the entries change places before the count rises, and on a tie too.
void CommonModel::credit(Context& context, int symbol) const {
  std::vector<Entry>& entries = context.entries;
  const std::size_t place = context.place_of(symbol);
  if (place > 0) {
    Entry& before = entries[place - 1];
    apply_near(trace_, entries[place].count, before.count,
               around(kLearningRules, "ppmii.credit_swap"));
    if (entries[place].count >= before.count) std::swap(entries[place], before);
  }
  constexpr Boundary kBinary = around(kLearningRules, "ppmii.credit_binary");
  constexpr Boundary kLarger = around(kLearningRules, "ppmii.credit_larger");
  nudge(context, symbol, kBinary, kLarger);
}

// §4.2. This is the information inheritance of PPMII's name: the new entry's count, from 1 to 7, is
// an estimate of how likely the byte was in F, on the scale of the pupil's own counts.
void CommonModel::teach(const Turn& turn, const Successor& successor) {
  Context& pupil = *turn.pupil;
  Context& found = *turn.found;
  pupil.list = ledger_.grown(pupil.list, pupil.size() + 1, history_.size());
  trace_.apply_if(&pupil != current_, kLearningRules["ppmii.teach_suffix"]);
  if (pupil.is_binary()) {
    // A binary count rose by 1 for each byte, and from now on has to compete with steps of 4.
    int& count = pupil.entries.front().count;
    trace_.apply(kLearningRules["ppmii.teach_binary"]);
    apply_near(trace_, count, 30, around(kLearningRules, "ppmii.pupil_count"));
    apply_near(trace_, found.size(), 3, around(kLearningRules, "ppmii.teacher_size"));
    count = count < 30 ? 2 * count : 120;
    pupil.escape = turn.first_escape + int{found.size() > 3};
  } else {
    trace_.apply(kLearningRules["ppmii.teach_larger"]);
    pupil.escape += escape_rise(pupil, found);
  }

  const int total = pupil.total();
  const int found_count = found.entry_for(turn.symbol).count;
  const int weight = 2 * found_count * (total + 6);
  const int rest = total + found.total() - (found.size() - 1) - found_count;
  if (trace_.reports_rules()) report_weight(trace_, weight, rest);
  const int count = taught_count(weight, rest);
  pupil.escape += std::max(variant_.least_gain - count, 0);
  pupil.entries.push_back({turn.symbol, count, successor});
}

// §5.1. The bookmark's string has now occurred twice. Shorter contexts that hold the same bookmark
// met the byte on the same occasion, and wait for a successor too. The first that does not leads to
// the base, the longest existing context on which the new ones can stand.
Context* CommonModel::build(Turn& turn, Context& start) {
  const Successor bookmark = start.entry_for(turn.symbol).successor;
  waiting_.clear();
  if (!is_top(start)) waiting_.push_back(&start.entry_for(turn.symbol));
  Context* base = &root();
  for (Context* context = start.suffix; context != nullptr; context = context->suffix) {
    touch(turn, *context);
    Entry& entry = context->entry_for(turn.symbol);
    if (entry.successor != bookmark) {
      base = std::get<Context*>(entry.successor);
      break;
    }
    waiting_.push_back(&entry);
  }
  trace_.apply_if(waiting_.empty(), kLearningRules["ppmii.build_nothing"]);
  trace_.apply_if(base == &root(), kLearningRules["ppmii.build_on_root"]);
  trace_.apply_if(waiting_.size() > 1, kLearningRules["ppmii.build_several"]);
  trace_.apply_if(std::ssize(waiting_) == max_order_, kLearningRules["ppmii.build_every_order"]);
  return waiting_.empty() ? base : create_chain(turn, base, std::get<Bookmark>(bookmark));
}

// §5.2. Each waiting entry gets a binary context, shortest first, so that each is the suffix of the
// next. All expect the byte that followed last time, with a count inherited from the base.
Context* CommonModel::create_chain(Turn& turn, Context* base, Bookmark bookmark) {
  const int follower = history_.at(bookmark);
  const int count = base->entry_for(follower).count;
  trace_.apply_if(bookmark + 1 == history_.size(), kLearningRules["ppmii.bookmark_at_end"]);
  trace_.apply_if(bookmark > UINT16_MAX, kLearningRules["ppmii.bookmark_wide"]);
  trace_.apply(base->is_binary() ? kLearningRules["ppmii.inherit_from_binary"]
                                 : kLearningRules["ppmii.inherit_from_larger"]);
  const Entry only_entry{follower, base->is_binary() ? count : inherited_count(*base, count),
                         Bookmark{bookmark + 1}};
  for (; !waiting_.empty(); waiting_.pop_back()) {
    base = create(*base, only_entry, turn.symbol);
    waiting_.back()->successor = base;
    turn.if_full = &kLearningRules["ppmii.full_amid_chain"];
  }
  return base;
}

// §5.2, steps 1 and 2. The context exists only once the ledger has found it a home.
Context* CommonModel::create(Context& suffix, const Entry& entry, int newest_byte) {
  Context context{
      .suffix = &suffix, .entries = {entry}, .order = suffix.order + 1, .newest_byte = newest_byte};
  context.home = is_top(context) && top_units_ > 1
                     ? ledger_.request_block(top_units_, history_.size())
                     : ledger_.request_unit(history_.size());
  return &contexts_.emplace_back(std::move(context));
}

// Tells the trace where learning had got to, and which sizes of block were in use.
void CommonModel::report_full(const Turn& turn) const {
  trace_.apply(*turn.if_full);
  std::set<std::uint32_t> sizes;
  for (const Context& context : contexts_) {
    if (context.order > 0 && !context.is_binary()) sizes.insert(context.list.units);
  }
  for (const std::uint32_t units : sizes) ledger_.report_held(units);
}

}  // namespace pmzip::reference::ppmii
