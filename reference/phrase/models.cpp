#include "reference/phrase/models.hpp"

#include "reference/phrase/rules.hpp"

namespace pmzip::reference::phrase {

// §4.1: all symbols are equally likely. The last start, 32768, never changes.
Models::Model::Model() {
  for (int i = 0; i <= 16; ++i) start[i] = 2048 * i;
}

Models::Models(const Settings& settings, std::size_t size, AnsCoder& coder, Trace& trace)
    : patience_(static_cast<int>(settings.patience)),
      narrow_bits_(narrow_bits(settings, size)),
      coder_(coder),
      trace_(trace) {}

int Models::code(Family family, std::uint64_t context, const std::vector<Narrow>& narrows,
                 int wanted) {
  // §4.2: each narrow model has as much say as all before it together.
  std::vector<Model*> list{&broad_[family][context]};
  for (const Narrow& narrow : narrows) list.push_back(&find(narrow, *list.back()));
  trace_.apply_if(list.size() == 3 && list[1] == list[2], kRules["phrase.model_listed_twice"]);
  AnsCoder::Starts mix = list[0]->start;
  for (std::size_t model = 1; model < list.size(); ++model) {
    for (int i = 0; i < 16; ++i) mix[i] = (mix[i] + list[model]->start[i] + 1) / 2;
  }
  const int symbol = coder_.code_symbol(mix, wanted);
  for (Model* model : list) learn(*model, symbol);
  return symbol;
}

Models::Model& Models::find(Narrow narrow, const Model& before) {
  // §4.1: the check tells most contexts apart that share a number.
  const std::uint64_t h = hash(4 * narrow.context + narrow.tag);
  const std::uint64_t count = std::uint64_t{1} << narrow_bits_;
  const std::uint64_t number = (h >> (64 - narrow_bits_)) + narrow.step;
  const std::uint64_t check = 2 * ((h >> 33) % 64) + 1;
  trace_.apply_if(number >= count, kRules["phrase.number_wraps"]);
  Model& model = narrow_[number % count];
  if (model.check == check) {
    trace_.apply(kRules["phrase.narrow_model_found"]);
    return model;
  }
  // §4.2: a context that is new here starts from what the broader one has learnt.
  trace_.apply(model.check == 0 ? kRules["phrase.unused_model_inherits"]
                                : kRules["phrase.used_model_inherits"]);
  trace_.apply_if(before.check != 0, kRules["phrase.inherits_from_narrow"]);
  model.start = before.start;
  model.check = check;
  model.uses = 0;
  return model;
}

// §4.3: the starts move towards those that give the symbol all but one slot for each other symbol.
void Models::learn(Model& model, int symbol) const {
  const std::int64_t pace = 65536 / (model.uses + 3);
  for (int i = 1; i <= 15; ++i) {
    const int target = i + (i > symbol ? 32752 : 0);
    // The shift rounds toward minus infinity, which a division would not.
    model.start[i] += static_cast<int>((target - model.start[i]) * pace >> 16);
  }
  trace_.apply_if(model.uses == patience_, kRules["phrase.patience_ends"]);
  trace_.apply_if(model.uses == 255, kRules["phrase.greatest_patience"]);
  if (model.uses != patience_) ++model.uses;
}

}  // namespace pmzip::reference::phrase
