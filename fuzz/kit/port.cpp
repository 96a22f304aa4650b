#include "fuzz/kit/port.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

#include "common/settings/ppmii.hpp"
#include "fuzz/kit/finding.hpp"

namespace pmzip::fuzz {
namespace {

constexpr std::uint64_t kUsualLongestText = 5 * kMiB;
constexpr std::uint64_t kLongestTextAllowed = 64 * kMiB;

void require_of_table(bool holds, const std::string& fault) {
  if (!holds) throw Error(ErrorCode::bad_argument, fault);
}

// What comes before the first `separator`, and what comes after it.
std::pair<std::string_view, std::string_view> split_at(std::string_view words,
                                                       std::string_view separator) {
  const std::size_t place = words.find(separator);
  if (place == std::string_view::npos) return {words, {}};
  return {words.substr(0, place), words.substr(place + separator.size())};
}

// `assignment` is KEY=VALUE, KEY=LOW..HIGH or KEY=LOW..HIGH/UNIT.
void narrow_scope(conformance::Scope& scope, std::string_view assignment) {
  const auto [key, typed] = split_at(assignment, "=");
  const auto [ends, typed_unit] = split_at(typed, "/");
  const auto [typed_low, typed_high] = split_at(ends, "..");
  const std::string start = std::string(scope.base().name()) + ":" + std::string(key) + "=";
  std::uint64_t low = Codec::parse(start + std::string(typed_low)).get(key);
  std::uint64_t high =
      typed_low == ends ? low : Codec::parse(start + std::string(typed_high)).get(key);
  std::uint64_t unit = ends == typed ? 1 : parse_size(typed_unit, key == "memory" ? kMiB : 1);
  require_of_table(unit != 0, std::string(assignment) + " has a unit of 0");
  if (scope.format() == Format::zip98 && key == "memory") {
    high = std::min(high, 256 * kMiB);
    unit = std::lcm(unit, kMiB);
  }
  low = (low + unit - 1) / unit * unit;
  high -= high % unit;
  require_of_table(low <= high, std::string(assignment) + " leaves no value that the format holds");
  scope.narrow(key, low, high, unit);
}

conformance::Scope scope_of(const pmzip_fuzz_port& table) {
  require_of_table(table.codec != nullptr, "the table names no codec");
  auto [name, assignments] = split_at(table.codec, ":");
  const Codec base = Codec::parse(name);
  const bool is_raw = table.format == nullptr || table.format == format_name(Format::raw);
  if (!is_raw) {
    require_of_table(table.format == format_name(Format::zip98), "the format must be raw or zip98");
    settings::require_zip98(base);
  }
  conformance::Scope scope(is_raw ? Format::raw : Format::zip98, base);
  while (!assignments.empty()) {
    const auto [first, rest] = split_at(assignments, ",");
    narrow_scope(scope, first);
    assignments = rest;
  }
  return scope;
}

}  // namespace

Port::Port(const pmzip_fuzz_port& table)
    : scope(scope_of(table)),
      encode(table.encode),
      decode(table.decode),
      bad_streams(table.bad_streams),
      longest_text(table.longest_text == 0 ? kUsualLongestText : table.longest_text) {
  require_of_table(encode != nullptr || decode != nullptr,
                   "the table has neither an encoder nor a decoder");
  require_of_table(longest_text <= kLongestTextAllowed, "longest_text may be at most 64 MiB");
}

std::string Port::corpus_name() const {
  return std::string(is_raw() ? info().name : format_name(scope.format()));
}

Answer call(pmzip_fuzz_coder coder, const Codec& codec, unsigned variant, ByteView input,
            std::size_t room) {
  // Not vectors, which may have spare capacity, or a null pointer when they are empty.
  const auto copy = std::make_unique<std::uint8_t[]>(input.size());
  const auto output = std::make_unique<std::uint8_t[]>(room);
  std::ranges::copy(input, copy.get());
  // A coder must not count on zeros there.
  std::fill_n(output.get(), room, 0xA5);

  const std::string name = codec.to_string();
  pmzip_fuzz_job job{name.c_str(), variant, copy.get(), input.size(), output.get(), room, 0};
  const int status = coder(&job);
  require(job.output_size <= room, "output_size is larger than output_room");
  return {status, {output.get(), output.get() + job.output_size}};
}

}  // namespace pmzip::fuzz
