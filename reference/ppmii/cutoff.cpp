// spec/ppmii.md §6.1 to §6.3: how variant I makes room without forgetting everything. The method is
// Shkarin's, in the form of Pavlov's 7-Zip, and the format dictates each step of it.

#include "reference/ppmii/cutoff_rules.hpp"
#include "reference/ppmii/model.hpp"

namespace pmzip::reference::ppmii {
namespace {

int halved_up(int count) { return (count + 1) / 2; }

// §6.2. The escape takes over the entry's count, so the total stays as it is.
void drop_last_entry(Context& context) {
  context.escape += context.entries.back().count;
  context.entries.pop_back();
}

}  // namespace

// §6.1. First clears up after the byte that could not be learnt: a context must not keep a symbol
// that its suffix was never taught. Then prunes the model from its tips, pass after pass, until a
// quarter of the arena is free.
void Model::cut_off(const Turn& turn) {
  ledger_.report(kCutOffRules["ppmii.cut_off"], {"contexts", contexts_.size()}, history_.size());
  trace_.apply_if(std::exchange(was_cut_off_, true), kCutOffRules["ppmii.cut_off_again"]);
  history_.clear();
  Context* context = current_;
  for (; context != turn.pupil; context = context->suffix) unteach(*context);
  for (; context != turn.found; context = context->suffix) age(*context);
  if (ledger_.is_under_half_full()) {
    trace_.apply(kCutOffRules["ppmii.cut_off_restarts"]);
    was_cut_off_ = false;
    restart();
    return;
  }
  int pass = 0;
  do {
    ++pass;
    trace_.apply_if(pass == 2, kCutOffRules["ppmii.second_pass"]);
    trace_.apply_if(pass == 3, kCutOffRules["ppmii.third_pass"]);
    prune(root());
    // Only now, as a side link may lead to a deleted context while the pass lasts.
    contexts_.remove_if([](const Context& each) { return each.deleted; });
    ledger_.raise_floor();
    ledger_.report(kCutOffRules["ppmii.prune"], {"contexts", contexts_.size()}, history_.size());
  } while (ledger_.is_crowded());
  ledger_.lose_patience();
  current_ = &root();
}

// §6.1, step 2. Takes back the entry that the pupil has just been given.
void Model::unteach(Context& context) {
  drop_last_entry(context);
  if (context.is_binary()) {
    trace_.apply(kCutOffRules["ppmii.unteach_to_binary"]);
    ledger_.retire(collapse(context));
  } else {
    trace_.apply(kCutOffRules["ppmii.unteach_larger"]);
    refit(context, false);
  }
}

// §6.1, step 3. The pupil cannot learn the byte, but has failed to predict it, and is trusted less.
void Model::age(Context& context) {
  if (context.is_binary()) {
    int& count = context.entries.front().count;
    trace_.apply_if(count % 2 == 1 && count > 1, kCutOffRules["ppmii.age_binary"]);
    count = halved_up(count);
  } else {
    context.escape += 4;
    const int limit = 124 + 4 * context.size();
    trace_.apply(kCutOffRules["ppmii.age_larger"]);
    apply_near(trace_, context.total(), limit, around(kCutOffRules, "ppmii.age_total"));
    if (context.total() > limit) refit(context, true);
  }
}

// §6.2. Brings the one count that is left to the smaller scale of binary counts. Gives the list
// block, which the context no longer needs.
Block Model::collapse(Context& context) const {
  int& count = context.entries.front().count;
  apply_near(trace_, (count + 11 + 1) % 8, 1, around(kCutOffRules, "ppmii.collapse_step"));
  trace_.apply_if(context.rescaled, kCutOffRules["ppmii.collapse_clears_flag"]);
  count = (count + 11) / 8;
  context.rescaled = false;
  return std::exchange(context.list, {});
}

// §6.2. Fits the block to the entries that are left. Unlike rescaling, halving here neither sorts
// nor removes entries, and does not touch the flag. It is forced where the total might otherwise
// outgrow its 16 bits.
void Model::refit(Context& context, bool halve) {
  context.list = ledger_.shrunk(context.list, context.size());
  if (!halve) apply_near(trace_, context.total(), 32768, around(kCutOffRules, "ppmii.refit_total"));
  if (halve || context.total() >= 32768) {
    trace_.apply_if(!halve, kCutOffRules["ppmii.refit_forced"]);
    trace_.apply(context.rescaled ? kCutOffRules["ppmii.refit_keeps_flag"]
                                  : kCutOffRules["ppmii.refit_halves"]);
    context.escape = halved_up(context.escape);
    for (Entry& entry : context.entries) entry.count = halved_up(entry.count);
  } else {
    trace_.apply_if(context.rescaled, kCutOffRules["ppmii.refit_clears_flag"]);
    context.rescaled = false;
  }
}

// §6.3. Tells whether the entry is live, which means that it led to a context when it was tested.
// Bookmarks go with the history, and side links go because their targets may. The original tells a
// context from a bookmark by its address, so a home that the floor has passed no longer counts.
bool Model::test(Entry& entry, const Context& context) {
  Context* target = context_in(entry.successor);
  const bool live = target != nullptr && target->home.address >= ledger_.floor();
  if (live && !is_top(context)) {
    prune(*target);
    if (!target->deleted) return true;
    trace_.apply(kCutOffRules["ppmii.successor_deleted"]);
  } else if (live) {
    trace_.apply(target->deleted ? kCutOffRules["ppmii.side_link_to_deleted"]
                                 : kCutOffRules["ppmii.side_link_live"]);
    trace_.apply_if(target->home.address == ledger_.floor(),
                    kCutOffRules["ppmii.side_link_at_floor"]);
  } else {
    trace_.apply_if(target != nullptr, kCutOffRules["ppmii.side_link_below_floor"]);
  }
  entry.successor = {};
  return live;
}

// §6.3. Prunes the context and, through its entries, all longer ones that start with its string.
void Model::prune(Context& context) {
  if (context.is_binary()) {
    prune_binary(context);
  } else {
    prune_larger(context);
  }
}

// §6.3. A pass takes one context off the tip of a chain of binary contexts, but above order 9 it
// takes them all.
void Model::prune_binary(Context& context) {
  Entry& entry = context.entries.front();
  if (!test(entry, context)) {
    trace_.apply(kCutOffRules["ppmii.prune_binary"]);
    remove(context);
  } else if (context_in(entry.successor) == nullptr) {
    apply_near(trace_, context.order, 9, around(kCutOffRules, "ppmii.prune_order"));
    if (context.order > 9) remove(context);
  }
}

// §6.3. Gathers the entries that are not live at the end of the list, and drops them. That changes
// the order of the others, and so the bits. The root must keep all bytes.
void Model::prune_larger(Context& context) {
  context.list = ledger_.lift_list(context.list);
  std::vector<Entry>& entries = context.entries;
  int kept = context.size();
  for (int place = context.size() - 1; place >= 0; --place) {
    if (test(entries[place], context)) continue;
    --kept;
    trace_.apply_if(context.order > 0 && place < kept, kCutOffRules["ppmii.prune_reorders"]);
    std::swap(entries[place], entries[kept]);
  }
  if (context.order == 0) return;
  if (kept == context.size()) {
    trace_.apply(kCutOffRules["ppmii.prune_keeps_all"]);
    return;
  }

  while (context.size() > kept) drop_last_entry(context);
  if (kept == 0) {
    trace_.apply(kCutOffRules["ppmii.prune_keeps_none"]);
    ledger_.release(context.list);
    remove(context);
  } else if (kept == 1) {
    trace_.apply(kCutOffRules["ppmii.prune_keeps_one"]);
    ledger_.release(collapse(context));
  } else {
    const int limit = 16 * (kept - 1);
    trace_.apply(kCutOffRules["ppmii.prune_keeps_some"]);
    apply_near(trace_, context.total(), limit, around(kCutOffRules, "ppmii.prune_total"));
    refit(context, context.total() > limit);
  }
}

// §6.3. The context stays in `contexts_` until the pass ends, but its home is free at once.
void Model::remove(Context& context) {
  ledger_.retire(context.home);
  context.deleted = true;
}

}  // namespace pmzip::reference::ppmii
