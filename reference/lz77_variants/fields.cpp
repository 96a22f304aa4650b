#include "reference/lz77_variants/fields.hpp"

namespace pmzip::reference::lz77_variants {
namespace {

// §4.1: the length field counts from 1, which stands for the shortest match.
constexpr std::uint64_t kLengthFieldBits = 4;

}  // namespace

// §4.2: in every form the first field is 0 for an escape, and then nothing follows it.
void Fields::write(BitWriter& bits, std::optional<Match> match, std::size_t count) const {
  const std::uint64_t length_field = match ? match->length - shortest + 1 : 0;
  if (form == Form::index) {
    bits.write_flat(match ? match->index + 1 : 0, count + 1);
    if (match) bits.write(length_field, kLengthFieldBits);
    return;
  }
  if (form == Form::flag) {
    bits.write(match ? 1 : 0, 1);
    if (!match) return;
  }
  bits.write(length_field, kLengthFieldBits);
  if (match) bits.write_flat(match->index, count);
}

std::optional<Match> Fields::read(BitReader& bits, std::size_t count) const {
  if (form == Form::index) {
    const std::uint64_t index_field = bits.read_flat(count + 1);
    if (index_field == 0) return std::nullopt;
    return Match{index_field - 1, bits.read(kLengthFieldBits) + shortest - 1};
  }
  if (form == Form::flag && bits.read(1) == 0) return std::nullopt;
  const std::uint64_t length_field = bits.read(kLengthFieldBits);
  if (form == Form::length && length_field == 0) return std::nullopt;
  return Match{bits.read_flat(count), length_field + shortest - 1};
}

}  // namespace pmzip::reference::lz77_variants
