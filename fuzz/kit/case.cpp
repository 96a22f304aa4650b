#include "fuzz/kit/case.hpp"

#include <algorithm>

// The bytes of a case: its variant, its flags, the damage and the told size if the flags say so,
// each setting's distance from its least value, and the recipe or, verbatim, the text. fuzz/corpus/
// is in this form.
namespace pmzip::fuzz {
namespace {

enum CaseFlag : std::uint8_t {
  kArbitrary = 1,
  kDamaged = 2,
  kResized = 4,
  kMended = 8,
  kVerbatim = 16
};
constexpr int kToldSizeWidth = 3;

// Seven bits a byte, the lowest first.
std::uint64_t take_varint(Input& input) {
  std::uint64_t value = 0;
  for (int shift = 0; shift < 64; shift += 7) {
    const std::uint64_t byte = input.number(1);
    value |= (byte & 0x7F) << shift;
    if (byte < 0x80) break;
  }
  return value;
}

void put_varint(Bytes& bytes, std::uint64_t value) {
  for (; value >= 0x80; value >>= 7) put_number(bytes, value | 0x80, 1);
  put_number(bytes, value, 1);
}

}  // namespace

std::uint64_t Case::length() const {
  return std::max<std::uint64_t>(size_of(recipe), told_size.value_or(0));
}

Case read_case(const Port& port, ByteView bytes) {
  Input input(bytes);
  const auto variant = static_cast<std::uint8_t>(input.number(1));
  const std::uint64_t flags = input.number(1);
  const Damage damage = (flags & kDamaged) != 0 ? Damage(input) : Damage();
  std::optional<std::uint32_t> told_size;
  if ((flags & kResized) != 0) {
    told_size =
        static_cast<std::uint32_t>(std::min(input.number(kToldSizeWidth), port.longest_text));
  }
  std::vector<std::uint64_t> values;
  for (const SettingInfo& setting : port.info().settings) {
    values.push_back(setting.min + take_varint(input) % (setting.max - setting.min + 1));
  }
  conformance::Recipe recipe = (flags & kVerbatim) != 0
                                   ? conformance::literal_recipe(input.rest())
                                   : conformance::recipe_from_bytes(input.rest());
  if (size_of(recipe) > port.longest_text) {
    recipe = resized(std::move(recipe), static_cast<std::uint32_t>(port.longest_text));
  }
  return {.codec = port.scope.adapted(Codec(port.info(), values)),
          .recipe = std::move(recipe),
          .variant = variant,
          .is_arbitrary = (flags & kArbitrary) != 0,
          .damage = damage,
          .told_size = told_size,
          .is_mended = (flags & kMended) != 0};
}

Bytes to_bytes(const Case& fuzzed) {
  // Some rules are reached only by a crafted text, which has too many literals for a recipe.
  const bool is_verbatim =
      fuzzed.recipe.size() > conformance::kMaxPieces &&
      std::ranges::all_of(fuzzed.recipe, [](const auto& piece) { return !piece.bytes.empty(); });
  const int flags = (is_verbatim ? kVerbatim : 0) | (fuzzed.is_arbitrary ? kArbitrary : 0) |
                    (fuzzed.damage.is_none() ? 0 : kDamaged) | (fuzzed.told_size ? kResized : 0) |
                    (fuzzed.is_mended ? kMended : 0);
  Bytes bytes{fuzzed.variant, static_cast<std::uint8_t>(flags)};
  if (!fuzzed.damage.is_none()) fuzzed.damage.append_to(bytes);
  if (fuzzed.told_size) put_number(bytes, *fuzzed.told_size, kToldSizeWidth);
  for (std::size_t index = 0; index < fuzzed.codec.values().size(); ++index) {
    put_varint(bytes, fuzzed.codec.values()[index] - fuzzed.codec.info().settings[index].min);
  }
  const Bytes rest = is_verbatim ? text_of(fuzzed.recipe) : to_bytes(fuzzed.recipe);
  bytes.insert(bytes.end(), rest.begin(), rest.end());
  return bytes;
}

}  // namespace pmzip::fuzz
