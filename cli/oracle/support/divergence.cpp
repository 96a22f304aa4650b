#include "cli/oracle/support/divergence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "conformance/rule_tally.hpp"

namespace pmzip::oracle {
namespace {

constexpr std::size_t kStepsBefore = 4;
constexpr std::size_t kEventsBefore = 5;

// Thrown by a listener that has seen enough.
struct Enough {};

// Stands for a step, so that a long text's steps need not be kept.
std::size_t fingerprint(const TracedStep& step) {
  std::size_t hash = 0;
  const auto mix = [&](std::size_t value) { hash = std::rotl(hash + value, 17) * 0x9E3779B1U; };
  const std::hash<std::string_view> hash_words;
  mix(hash_words(step.section));
  mix(hash_words(step.choice));
  mix(step.order);
  mix(step.length);
  // A lane's bytes may be missing after a fault, as the text then ends at its first gap. Its
  // fields decide them anyway.
  if (!is_of_lane(step)) std::ranges::for_each(step.text, mix);
  for (const auto& [key, value] : step.fields) mix(hash_words(key) + value);
  return hash;
}

std::uint64_t first_different_bit(ByteView one, ByteView other) {
  const auto [here, there] = std::ranges::mismatch(one, other);
  const bool in_both = here != one.end() && there != other.end();
  const int bit = in_both ? std::countl_zero(static_cast<std::uint8_t>(*here ^ *there)) : 0;
  return 8 * static_cast<std::uint64_t>(here - one.begin()) + bit;
}

template <class Item>
void keep_last(std::vector<Item>& items, Item item, std::size_t count) {
  if (items.size() == count) items.erase(items.begin());
  items.push_back(std::move(item));
}

// The last of each kind stays, so that frequent rescales cannot hide a restart.
void keep_event(std::vector<TracedRule>& events, const reference::Firing& firing) {
  events.emplace_back(firing);
  for (auto old = events.begin(); events.size() > kEventsBefore && old != events.end();) {
    const bool recurs = std::ranges::count(old, events.end(), old->rule, &TracedRule::rule) > 1;
    old = recurs ? events.erase(old) : old + 1;
  }
}

// Fills `events`, `before` and `expected`, with the first step that `is_place`.
void read_up_to(const Coding& coding, ByteView stream, std::uint64_t size, Divergence& divergence,
                const std::function<bool(const TracedStep&)>& is_place, const Watch& watch = {}) {
  const auto on_step = [&](const TracedStep& step) {
    if (!divergence.expected && is_place(step)) divergence.expected = step;
    if (!divergence.expected) return keep_last(divergence.before, step, kStepsBefore);
    if (step.offset + step.length >= watch.until) throw Enough();
  };
  const auto on_rule = [&](const reference::Firing& firing) {
    if (watch.on_rule) watch.on_rule(firing);
    if (divergence.expected || !conformance::is_model_event(*firing.rule)) return;
    keep_event(divergence.events, firing);
  };
  try {
    read_stream(coding, stream, size, on_step, on_rule, watch.from);
  } catch (const Enough&) {
    return;
  }
}

// Fills `found` or `fault`, and returns how many steps agree.
std::size_t read_back(const Coding& coding, ByteView actual, std::uint64_t size,
                      const std::vector<std::size_t>& expected, Divergence& divergence) {
  std::size_t same = 0;
  try {
    divergence.fault =
        read_stream(coding, actual, size, [&](const TracedStep& step) {
          // A payload's size only echoes the steps that follow its record.
          const bool echo = step.choice == "block" && step.section == "frame 3.1";
          if (same == expected.size() || (!echo && fingerprint(step) != expected[same])) {
            divergence.found = step;
            throw Enough();
          }
          ++same;
        }).fault;
  } catch (const Enough&) {
    return same;
  }
  return same;
}

bool is_range_coded(const TracedStep& step) { return step.position != std::floor(step.position); }

std::string describe_events(const std::vector<TracedRule>& events) {
  if (events.empty()) return "";
  Table table("rlll");
  table.add({"offset", "event", "section", "details"});
  for (const TracedRule& event : events) {
    table.add({std::to_string(event.offset), std::string(event.rule->name),
               std::string(event.rule->section), format_fields(event.fields)});
  }
  return "\n  The model's last events before that:\n\n" + table.text("  ");
}

Json step_json(const std::optional<TracedStep>& step) { return step ? to_json(*step) : Json(); }

}  // namespace

Divergence compare_streams(const Coding& coding, ByteView expected, ByteView actual,
                           std::uint64_t size) {
  Divergence divergence{.bit = first_different_bit(expected, actual)};
  std::vector<std::size_t> fingerprints;
  read_stream(coding, expected, size,
              [&](const TracedStep& step) { fingerprints.push_back(fingerprint(step)); });
  std::size_t same = read_back(coding, actual, size, fingerprints, divergence);
  read_up_to(coding, expected, size, divergence, [&](const TracedStep&) { return same-- == 0; });
  return divergence;
}

Divergence find_offset(const Coding& coding, ByteView stream, std::uint64_t size,
                       std::uint64_t offset, const Watch& watch) {
  Divergence divergence;
  read_up_to(
      coding, stream, size, divergence,
      [&](const TracedStep& step) {
        return step.offset <= offset && offset < step.offset + step.length;
      },
      watch);
  return divergence;
}

std::string_view section_of(const Divergence& divergence) {
  if (divergence.expected) return divergence.expected->section;
  return divergence.fault ? std::string_view(divergence.fault->section) : "";
}

std::string describe(const Divergence& divergence, std::string_view other) {
  Table table(std::string("l").append(kStepAlignment));
  const auto add = [&](std::string_view label, Table::Row row) {
    row.emplace(row.begin(), label);
    table.add(std::move(row));
  };
  add("", step_heading());
  for (const TracedStep& step : divergence.before) add("", step_row(step));
  if (divergence.expected) add("expected", step_row(*divergence.expected));
  if (divergence.found) add(other, step_row(*divergence.found));

  std::string text;
  if (divergence.bit) {
    text += fmt::format("  The streams differ from bit {}, in byte {}.\n", *divergence.bit,
                        *divergence.bit / 8);
  }
  if (divergence.expected) {
    text += fmt::format("  The first step that differs is at offset {}: see {}.\n",
                        divergence.expected->offset, cite(divergence.expected->section));
  } else if (divergence.bit) {
    text += "  Every step agrees, so the difference is in how the stream ends.\n";
  }
  if (divergence.found) {
    text += fmt::format("  The row \"{}\" is what the reference decoder reads there.\n", other);
  }
  if (divergence.bit && divergence.fault) {
    text +=
        fmt::format("  Read back, the stream fails there with {}.\n", describe(*divergence.fault));
  }
  if (divergence.bit && std::ranges::any_of(divergence.before, is_range_coded)) {
    text += "  A range coder shows a wrong count late: the cause may be in an earlier step.\n";
  }
  if (divergence.before.empty() && !divergence.expected && !divergence.found) return text;
  return text + (text.empty() ? "" : "\n") + table.text("  ") + describe_events(divergence.events);
}

Json to_json(const Divergence& divergence) {
  Json before = Json::array();
  for (const TracedStep& step : divergence.before) before.push(to_json(step));
  const std::string_view section = section_of(divergence);
  return Json::object({{"bit", divergence.bit},
                       {"section", section.empty() ? Json() : Json(section)},
                       {"events", to_json(divergence.events)},
                       {"before", std::move(before)},
                       {"expected", step_json(divergence.expected)},
                       {"found", step_json(divergence.found)},
                       {"fault", divergence.fault ? to_json(*divergence.fault) : Json()}});
}

}  // namespace pmzip::oracle
