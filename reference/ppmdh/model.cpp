#include "reference/ppmdh/model.hpp"

#include <bit>

#include "reference/ppmdh/rules.hpp"

namespace pmzip::reference::ppmdh {
namespace {

using ppmii::around;

// §2.3. The higher a binary count, the more it is trusted; the more symbols are offered, the wider
// the escape.
ppmii::Tables first_tables() {
  ppmii::Tables tables;
  for (int row = 0; row < 128; ++row) tables.binary.push_back(ppmii::first_binary_row(row + 2));
  for (int row = 0; row < 25; ++row) {
    const auto sum = static_cast<std::uint16_t>(40 * row + 80);
    tables.escape.emplace_back(16, ppmii::EscapeCell{.sum = sum, .shift = 3, .countdown = 4});
  }
  return tables;
}

}  // namespace

const Model::Variant& Model::variant() {
  static const Variant kVariant{.ledger = ppmii::Ledger::Variant::h,
                                .first_tables = first_tables(),
                                .least_gain = 3,
                                .sections = {"ppmdh 3.1", "ppmdh 3.2", "ppmdh 3.3"}};
  return kVariant;
}

Model::Model(const settings::Ppmdh& settings, Trace& trace)
    : CommonModel(variant(), settings.order, settings.memory, 1, trace) {}

// §3.1. Each count has a row of its own.
int Model::binary_row(int count) const {
  trace_.apply_if(count >= 8, kRules["ppmdh.binary_row_unbanded"]);
  return count - 1;
}

// §3.1. The count stops at the table's last row.
int Model::raised_binary_count(int count) const {
  apply_near(trace_, count, 128, around(kRules, "ppmdh.binary_cap"));
  return count < 128 ? count + 1 : count;
}

// §3.2. A byte is easy if it had more than half of the total.
bool Model::is_easy(int count, int total) const {
  apply_near(trace_, 2 * count, total, around(kRules, "ppmdh.easy"));
  return 2 * count > total;
}

// §3.3. The row stands for the number of symbols offered. The column tells whether the suffix has
// still more that are new, whether the counts are low, whether most symbols are excluded, and what
// kind of byte came last.
ppmii::Place Model::escape_place(const Context& context, int excluded) const {
  const int size = context.size();
  const int total = context.total();
  const int offered = size - excluded;
  const int in_suffix = context.suffix->size() - size;
  const ppmii::Place place{.row = ppmii::band_of(offered + 1) - 2,
                           .column = int{offered < in_suffix} + 2 * int{total < 11 * size} +
                                     4 * int{excluded > offered} + 8 * int{context.ends_high()}};

  trace_.apply(kEscapeRowRules.rules.at(place.row));
  if (estimators_.would_show(place, 1)) {
    apply_near(trace_, offered, in_suffix, around(kRules, "ppmdh.cell_suffix"));
  }
  if (estimators_.would_show(place, 2)) {
    apply_near(trace_, total, 11 * size, around(kRules, "ppmdh.cell_total"));
  }
  if (estimators_.would_show(place, 4)) {
    apply_near(trace_, excluded, offered, around(kRules, "ppmdh.cell_excluded"));
  }
  estimators_.report_ends_high(context, place, 8);
  return place;
}

// §3.5, step 6. A binary count stands for the odds against an escape. The original finds them
// without a division, by halving both numbers until the escape's is 1.
int Model::lone_count(int count, int escape) const {
  const auto divisor = static_cast<int>(std::bit_floor(static_cast<unsigned>(escape)));
  trace_.apply_if(divisor == 2, kRules["ppmdh.lone_count_halved"]);
  trace_.apply_if(divisor > 2 && count % divisor != 0, kRules["ppmdh.lone_count_rounded"]);
  trace_.apply_if(escape == 2 * divisor - 1, kRules["ppmdh.lone_escape_below"]);
  trace_.apply_if(escape == divisor && escape > 2, kRules["ppmdh.lone_escape_at"]);
  return (count + divisor - 1) / divisor;
}

// §4.2, step 2. A pupil that has far fewer symbols than F is likely to meet more new ones, and all
// the more if it has seen each of its own only a few times.
int Model::escape_rise(const Context& pupil, const Context& found) const {
  const int size = pupil.size();
  const int total = pupil.total();
  const bool is_small = 4 * size <= found.size();
  const bool is_young = total <= 8 * size;
  apply_near(trace_, 2 * size, found.size(), around(kRules, "ppmdh.pupil_half"));
  if (is_young) apply_near(trace_, 4 * size, found.size(), around(kRules, "ppmdh.pupil_quarter"));
  if (is_small) apply_near(trace_, total, 8 * size, around(kRules, "ppmdh.pupil_total"));
  return int{2 * size < found.size()} + 2 * int{is_small && is_young};
}

// §4.2, step 3. A rough division of w by r. Only the first test is strict.
int Model::taught_count(int weight, int rest) const {
  return 1 + int{weight > rest} + int{weight >= 4 * rest} + int{weight >= 6 * rest} +
         int{weight >= 9 * rest} + int{weight >= 12 * rest} + int{weight >= 15 * rest};
}

// §5.1. The search changes no count. But it can be four times as long as in variant I.
void Model::touch(const Turn& turn, Context& context) const {
  const int searched = turn.found->order - context.order;
  trace_.apply_if(searched == 17, kRules["ppmdh.long_search"]);
  trace_.apply_if(searched == 64, kRules["ppmdh.longest_search"]);
}

// §5.2. The count grows with the odds, u to v, that the base gives the byte against all others.
int Model::inherited_count(const Context& base, int count) const {
  const int own = count - 1;
  const int rest = base.total() - base.size() - own;
  apply_near(trace_, 2 * own, rest, around(kRules, "ppmdh.inherit_half"));
  if (2 * own <= rest) {
    apply_near(trace_, 5 * own, rest, around(kRules, "ppmdh.inherit_fifth"));
    return 1 + int{5 * own > rest};
  }
  const int dividend = 2 * own + 3 * rest - 1;
  apply_near(trace_, (dividend + 1) % (2 * rest), 1, around(kRules, "ppmdh.inherit_step"));
  return 1 + dividend / (2 * rest);
}

// §5.3. Only the root has entries without a successor: bytes that have not occurred yet.
Model::Context* Model::plant_bookmarks(Turn& turn) {
  root().entry_for(turn.symbol).successor = ppmii::Bookmark{history_.size()};
  return &root();
}

// §6. Variant H has no cut-off.
void Model::restore(const Turn& /*turn*/) { restart(); }

}  // namespace pmzip::reference::ppmdh
