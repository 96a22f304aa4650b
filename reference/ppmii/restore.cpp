// spec/ppmii.md §2.2 and §6: how the model starts, and how it forgets when its memory is full.

#include "reference/ppmii/model.hpp"

namespace pmzip::reference::ppmii {
namespace {

int halved_up(int count) { return (count + 1) / 2; }

// §6.2. Gives the list block, which the context no longer needs.
Block collapse(Context& context) {
  int& count = context.entries.front().count;
  count = (count + 11) / 8;
  context.rescaled = false;
  return std::exchange(context.list, {});
}

// §6.2
void drop_last_entry(Context& context) {
  context.escape += context.entries.back().count;
  context.entries.pop_back();
}

}  // namespace

Model::Model(const settings::Ppmii& settings, std::uint32_t top_units)
    : settings_(settings),
      top_units_(top_units),
      estimators_(settings.order),
      ledger_(settings.memory) {
  restart();
}

// §2.2
void Model::restart() {
  estimators_ = Estimators(settings_.order);
  ledger_ = Ledger(settings_.memory);
  history_.clear();
  contexts_ = {Context{.escape = 1, .home = ledger_.root_home(), .list = ledger_.root_list()}};
  for (int symbol = 0; symbol < 256; ++symbol) root().entries.push_back({symbol, 1});
  current_ = &root();
  ++restarts_;
}

// §6.1
void Model::cut_off(const Turn& turn) {
  history_.clear();
  Context* context = current_;
  for (; context != turn.pupil; context = context->suffix) unteach(*context);
  for (; context != turn.found; context = context->suffix) age(*context);
  if (ledger_.is_under_half_full()) {
    restart();
    return;
  }
  do {
    prune(root());
    // Only now, as a side link may lead to a deleted context while the pass lasts.
    contexts_.remove_if([](const Context& each) { return each.deleted; });
    ledger_.raise_floor();
  } while (ledger_.is_crowded());
  ledger_.lose_patience();
  current_ = &root();
}

void Model::unteach(Context& context) {
  drop_last_entry(context);
  if (context.is_binary()) {
    ledger_.retire(collapse(context));
  } else {
    refit(context, false);
  }
}

void Model::age(Context& context) {
  if (context.is_binary()) {
    context.entries.front().count = halved_up(context.entries.front().count);
  } else {
    context.escape += 4;
    if (context.total() > 124 + 4 * context.size()) refit(context, true);
  }
}

// §6.2
void Model::refit(Context& context, bool halve) {
  context.list = ledger_.shrunk(context.list, context.size());
  if (halve || context.total() >= 32768) {
    context.escape = halved_up(context.escape);
    for (Entry& entry : context.entries) entry.count = halved_up(entry.count);
  } else {
    context.rescaled = false;
  }
}

// §6.3. Tells whether the entry was live.
bool Model::prune_through(Entry& entry, int order) {
  Context* target = context_in(entry.successor);
  const bool live = target != nullptr && !ledger_.is_below_floor(target->home);
  const bool descend = live && order < settings_.order;
  if (descend) prune(*target);
  if (!descend || target->deleted) entry.successor = {};
  return live;
}

void Model::prune_binary(Context& context) {
  Entry& entry = context.entries.front();
  const bool live = prune_through(entry, context.order);
  if (!live || (context.order > 9 && context_in(entry.successor) == nullptr)) remove(context);
}

void Model::prune(Context& context) {
  if (context.is_binary()) {
    prune_binary(context);
    return;
  }
  context.list = ledger_.lift_list(context.list);
  std::vector<Entry>& entries = context.entries;
  int kept = context.size();
  for (int place = context.size() - 1; place >= 0; --place) {
    if (!prune_through(entries[place], context.order)) std::swap(entries[place], entries[--kept]);
  }
  if (context.order == 0 || kept == context.size()) return;

  while (context.size() > kept) drop_last_entry(context);
  if (kept == 0) {
    ledger_.release(context.list);
    remove(context);
  } else if (kept == 1) {
    ledger_.release(collapse(context));
  } else {
    refit(context, context.total() > 16 * (kept - 1));
  }
}

void Model::remove(Context& context) {
  ledger_.retire(context.home);
  context.deleted = true;
}

}  // namespace pmzip::reference::ppmii
