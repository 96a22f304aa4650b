// spec/ppmii.md §4 and §5: how the model learns a byte, and grows.

#include "reference/ppmii/model.hpp"

namespace pmzip::reference::ppmii {
namespace {

// §4.1
void nudge(Context& context, int symbol) {
  Entry& entry = context.entry_for(symbol);
  if (context.is_binary()) {
    if (entry.count < 32) entry.count += 1;
  } else {
    if (entry.count < 115) entry.count += 2;
  }
}

void credit(Context& context, int symbol) {
  std::vector<Entry>& entries = context.entries;
  const std::size_t place = context.place_of(symbol);
  if (place > 0 && entries[place].count >= entries[place - 1].count) {
    std::swap(entries[place], entries[place - 1]);
  }
  nudge(context, symbol);
}

// §5.1
void touch(Context& context, int symbol) {
  Entry& entry = context.entry_for(symbol);
  if (context.is_binary()) {
    if (entry.count < 24 && context.suffix->is_binary()) entry.count += 1;
  } else {
    if (entry.count < 115) entry.count += 1;
  }
}

// §5.2
int inherited_count(Context& base, int symbol) {
  const int count = base.entry_for(symbol).count;
  if (base.is_binary()) return count;
  const int own = count - 1;
  const int rest = base.total() - (base.size() - 1) - own;
  return 2 * own <= rest ? 1 + int{5 * own > rest} : 1 + (own + 2 * rest - 3) / rest;
}

}  // namespace

// spec/ppmvc.md §4
void Model::pass(int symbol) {
  Turn turn{.symbol = symbol, .found = current_, .pupil = current_};
  Successor& successor = current_->entry_for(symbol).successor;
  try {
    if (context_in(successor) == nullptr) successor = build(turn, *current_);
    current_ = context_in(successor);
  } catch (const MemoryFull&) {
    restart();
  }
}

// §4, §6
void Model::move_on(Turn& turn) {
  turn.pupil = current_;
  try {
    current_ = update(turn);
  } catch (const MemoryFull&) {
    if (settings_.cut_off) {
      cut_off(turn);
    } else {
      restart();
    }
  }
}

// §4. Gives the next current context.
Context* Model::update(Turn& turn) {
  Context& found = *turn.found;
  Entry& entry = found.entry_for(turn.symbol);
  Context* next = context_in(entry.successor);
  if (is_top(found) && next != nullptr) return next;

  if (entry.count < 31 && found.suffix != nullptr) {
    credit(*found.suffix, turn.symbol);
    turn.credited = found.suffix;
  }
  const bool has_bookmark = std::holds_alternative<Bookmark>(entry.successor);
  if (is_top(found) && has_bookmark) {
    next = build(turn, found);
    entry.successor = next;
    return next;
  }

  history_.push_back(static_cast<std::uint8_t>(turn.symbol));
  ledger_.require_room_for(history_.size());
  if (next == nullptr) next = has_bookmark ? build(turn, found) : plant_bookmarks(turn);

  Successor for_new_entries = Bookmark{history_.size()};
  if (is_top(*current_) && is_top(*next)) {
    history_.pop_back();
    for_new_entries = next;
    entry.successor = next;
  }
  for (; turn.pupil != &found; turn.pupil = turn.pupil->suffix) teach(turn, for_new_entries);
  return next;
}

// §4.2
void Model::teach(const Turn& turn, const Successor& successor) {
  Context& pupil = *turn.pupil;
  Context& found = *turn.found;
  pupil.list = ledger_.grown(pupil.list, pupil.size() + 1, history_.size());
  if (pupil.is_binary()) {
    int& count = pupil.entries.front().count;
    count = count < 30 ? 2 * count : 120;
    pupil.escape = turn.first_escape + int{found.size() > 3};
  } else {
    pupil.escape += int{3 * pupil.size() <= found.size()};
  }

  const int found_count = found.entry_for(turn.symbol).count;
  const int weight = 2 * found_count * (pupil.total() + 6);
  const int rest = pupil.total() + found.total() - (found.size() - 1) - found_count;
  const int count = 1 + int{weight > rest} + int{weight >= 4 * rest} + int{weight >= 6 * rest} +
                    int{weight > 9 * rest} + int{weight > 12 * rest} + int{weight > 15 * rest};
  pupil.escape += std::max(4 - count, 0);
  pupil.entries.push_back({turn.symbol, count, successor});
}

// §5.1
Context* Model::build(const Turn& turn, Context& start) {
  const Successor bookmark = start.entry_for(turn.symbol).successor;
  std::vector<Entry*> waiting;
  if (!is_top(start)) waiting.push_back(&start.entry_for(turn.symbol));
  Context* base = &root();
  for (Context* context = start.suffix; context != nullptr; context = context->suffix) {
    if (context != turn.credited) touch(*context, turn.symbol);
    Entry& entry = context->entry_for(turn.symbol);
    if (entry.successor != bookmark) {
      base = std::get<Context*>(entry.successor);
      break;
    }
    waiting.push_back(&entry);
  }
  if (waiting.empty()) return base;

  // §5.2
  const Bookmark place = std::get<Bookmark>(bookmark);
  const int follower = history_.at(place);
  const Entry only_entry{follower, inherited_count(*base, follower), Bookmark{place + 1}};
  for (; !waiting.empty(); waiting.pop_back()) {
    base = create(*base, only_entry, turn.symbol);
    waiting.back()->successor = base;
  }
  return base;
}

// §5.2
Context* Model::create(Context& suffix, const Entry& entry, int last_byte) {
  Context context{.suffix = &suffix,
                  .entries = {entry},
                  .order = suffix.order + 1,
                  .ends_high = is_high(last_byte)};
  context.home = is_top(context) && top_units_ > 1
                     ? ledger_.request_block(top_units_, history_.size())
                     : ledger_.request_unit(history_.size());
  return &contexts_.emplace_back(std::move(context));
}

// §5.3
Context* Model::plant_bookmarks(const Turn& turn) {
  turn.found->entry_for(turn.symbol).successor = Bookmark{history_.size()};
  for (Context* context = turn.found->suffix; context != nullptr; context = context->suffix) {
    if (context != turn.credited) nudge(*context, turn.symbol);
    Successor& successor = context->entry_for(turn.symbol).successor;
    if (Context* next = context_in(successor)) return next;
    if (std::holds_alternative<Bookmark>(successor)) return build(turn, *context);
    successor = Bookmark{history_.size()};
  }
  return &root();
}

}  // namespace pmzip::reference::ppmii
