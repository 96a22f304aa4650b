#include "reference/blend/contexts.hpp"

#include <algorithm>

#include "reference/blend/rules.hpp"

namespace pmzip::reference::blend {
namespace {

// §4.1: each kind of context, with the tag under which it is hashed.
constexpr ContextKind kOrder1{"order1", 1, 1};
constexpr ContextKind kOrder2{"order2", 2, 2};
constexpr ContextKind kOrder3{"order3", 3, 3};
constexpr ContextKind kOrder4{"order4", 4, 4};
constexpr ContextKind kOrder5{"order5", 5, 5};
constexpr ContextKind kOrder6{"order6", 6, 6};
constexpr ContextKind kOrder9{"order9", 7, 9};
constexpr ContextKind kWord{"word", 8, Step::kNoOrder};
constexpr ContextKind kPair{"pair", 9, Step::kNoOrder};

// §2.1: the most specific contexts come first, and so offer their candidates first.
std::vector<ContextKind> kinds_at(std::uint32_t effort) {
  if (effort == 1) return {kOrder5, kPair, kOrder3, kOrder2};
  if (effort == 2) return {kOrder6, kPair, kOrder4, kWord, kOrder2, kOrder1};
  return {kOrder9, kOrder6, kPair, kOrder4, kWord, kOrder3, kOrder2, kOrder1};
}

// §4.1: all of a context but its last byte. Words mean nothing in binary data, so there the word
// and the pair look at the bytes 3 and 4 places back instead, which suits records of a fixed size.
std::uint64_t stem_of(const ContextKind& kind, const History& history, std::size_t position) {
  if (kind.tag == kWord.tag) return history.is_binary() ? history.recent / 256 % 256 : history.word;
  if (kind.tag == kPair.tag) {
    return history.is_binary() ? history.recent / 65536 % 256 * 4 + position % 4
                               : (history.previous_word << 32) + history.word;
  }
  if (kind.tag == kOrder9.tag) return history.recent;
  return history.recent % (std::uint64_t{1} << 8 * (kind.order - 1));
}

// §4.2: how much would be lost with a slot.
int strength(const Slot& slot) {
  int sum = 0;
  for (std::size_t place = 0; place < 2 && place < slot.size; ++place) {
    sum += slot.entries[place].count;
  }
  return sum;
}

// §4.3: the slot that has the context's check, or failing that the one with less to lose.
Slot& home_of(Slot& first, Slot& second, std::uint16_t check, const Trace& trace) {
  if (first.check == check) {
    trace.apply(kRules["blend.first_slot"]);
    return first;
  }
  if (second.check == check) {
    trace.apply(kRules["blend.second_slot"]);
    return second;
  }
  const int lead = strength(first) - strength(second);
  Slot& weaker = lead > 0 ? second : first;
  if (weaker.size == 0) {
    trace.apply(kRules["blend.unused_slot"]);
  } else {
    trace.apply(lead > 0 ? kRules["blend.replace_second"] : kRules["blend.replace_first"]);
    trace.apply_if(lead == 0, kRules["blend.equal_strengths"]);
  }
  return weaker;
}

// §9.1, steps 1 to 4: counts a byte, and moves it in front of all entries with no higher count, so
// that of equals the most recent is offered first. Gives whether the byte was listed.
bool count_in(Slot& slot, std::uint8_t byte, int raise, std::uint32_t ceiling, const Trace& trace) {
  const bool listed = std::ranges::count(slot.list(), byte, &Entry::byte) > 0;
  if (listed) {
    trace.apply(raise == 1 ? kRules["blend.count_raised"] : kRules["blend.count_kept"]);
  } else {
    trace.apply(slot.size < kMostEntries ? kRules["blend.new_entry"] : kRules["blend.full_list"]);
    if (slot.size < kMostEntries) ++slot.size;
    slot.list().back() = {byte, 1};
  }
  const std::span<Entry> list = slot.list();
  auto place = std::ranges::find(list, byte, &Entry::byte);
  if (listed) place->count = static_cast<std::uint8_t>(place->count + raise);
  const std::uint8_t count = place->count;
  const auto old_place = place;
  for (; place != list.begin() && (place - 1)->count <= count; --place) {
    std::iter_swap(place - 1, place);
  }
  trace.apply_if(place != old_place && (place + 1)->count == count,
                 kRules["blend.ahead_of_equals"]);
  trace.apply_if(count == ceiling, kRules["blend.count_at_ceiling"]);
  if (count > ceiling) {
    trace.apply(kRules["blend.halve_counts"],
                {{"byte", byte}, {"count", count}, {"entries", slot.size}});
    for (Entry& entry : list) entry.count = static_cast<std::uint8_t>((entry.count + 1) / 2);
    trace.apply_if(slot.size > 1, kRules["blend.halve_several_counts"]);
  }
  return listed;
}

bool share_a_home(const std::vector<Context>& contexts) {
  return std::ranges::any_of(contexts, [&](const Context& context) {
    return std::ranges::count(contexts, context.home, &Context::home) > 1;
  });
}

}  // namespace

Contexts::Contexts(std::uint32_t effort, int table_bits, std::uint32_t ceiling, const Trace& trace)
    : trace_(trace),
      table_bits_(table_bits),
      ceiling_(ceiling),
      buckets_(std::size_t{1} << table_bits) {
  for (const ContextKind& kind : kinds_at(effort)) contexts_.push_back({.kind = kind});
}

// §4.3: finds each context's slot. One that the table lacks starts empty, and replaces another only
// when it is stored.
void Contexts::fetch(const History& before_tail, std::uint8_t tail, std::size_t position) {
  for (Context& context : contexts_) {
    const std::uint64_t tag = context.kind.tag;
    const std::uint64_t stem = stem_of(context.kind, before_tail, position);
    const auto check = static_cast<std::uint16_t>(((hash(tag, stem) >> 24) + tail) % 65536);
    auto& [first, second] = buckets_[index(tag, stem, tail, table_bits_)];
    context.home = &home_of(first, second, check, trace_);
    context.copy = context.home->check == check ? *context.home : Slot{.check = check};
  }
  if (trace_.reports_rules()) trace_.apply_if(share_a_home(contexts_), kRules["blend.shared_home"]);
}

// §9.1: every context learns the byte. Once two earlier ones have known it the count is no longer
// raised, so that short contexts keep their counts for what the long ones miss, as in PPM.
void Contexts::teach(std::uint8_t byte) {
  int had_it_listed = 0;
  for (Context& context : contexts_) {
    Slot& copy = context.copy;
    if (count_in(copy, byte, one_if(had_it_listed < 2), ceiling_, trace_)) ++had_it_listed;
    copy.last_but_one = copy.last;
    copy.last = byte;
    *context.home = copy;
  }
}

}  // namespace pmzip::reference::blend
