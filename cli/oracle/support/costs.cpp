#include "cli/oracle/support/costs.hpp"

#include <algorithm>
#include <tuple>

namespace pmzip::oracle {
namespace {

constexpr std::size_t kLongestWord = 20;

auto rank(std::string_view source) {
  const bool order = source.starts_with("order");
  return std::tuple(order, order ? source.size() : 0, source);
}

bool is_letter(std::uint8_t byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

}  // namespace

std::string charged_to(const reference::Step& step) {
  if (!step.source.empty()) return std::string(step.source);
  if (step.order == reference::Step::kNoOrder) return std::string(step.choice);
  return "order" + std::to_string(step.order);
}

void SourceCosts::add(const reference::Step& step) {
  const std::string name = charged_to(step);
  auto source = std::ranges::lower_bound(sources_, rank(name), {},
                                         [](const Source& known) { return rank(known.name); });
  if (source == sources_.end() || source->name != name) source = sources_.insert(source, {name});
  source->steps += 1;
  source->bytes += step.length;
  source->bits += step.bits;
}

double SourceCosts::bits_of(std::string_view name) const {
  const auto source = std::ranges::find(sources_, name, &Source::name);
  return source == sources_.end() ? 0 : source->bits;
}

double SourceCosts::bits() const {
  double sum = 0;
  for (const Source& source : sources_) sum += source.bits;
  return sum;
}

Json SourceCosts::by_source() const {
  Json json = Json::object();
  for (const Source& source : sources_) json.set(source.name, Json::rounded(source.bits, 3));
  return json;
}

void ByteCosts::add(const reference::Step& step) {
  owed_ += step.bits;
  if (step.length == 0) return;
  bits_.insert(bits_.end(), step.length,
               static_cast<float>(owed_ / static_cast<double>(step.length)));
  owed_ = 0;
}

std::vector<WordCost> word_costs(ByteView text, const ByteCosts& costs) {
  std::vector<WordCost> by_length(kLongestWord + 1);
  for (std::size_t start = 0; start < text.size(); ++start) {
    std::size_t letters = 0;
    double bits = 0;
    for (; start < text.size() && is_letter(text[start]); ++start, ++letters) {
      bits += costs.bits().at(start);
    }
    if (letters == 0 || letters > kLongestWord) continue;
    WordCost& cost = by_length[letters];
    cost.letters = letters;
    cost.mean_bits += (bits - cost.mean_bits) / static_cast<double>(++cost.words);
  }
  std::erase_if(by_length, [](const WordCost& cost) { return cost.words == 0; });
  return by_length;
}

}  // namespace pmzip::oracle
