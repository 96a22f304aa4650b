#include "cli/oracle/support/steps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/oracle/support/costs.hpp"

namespace pmzip::oracle {
namespace {

constexpr std::size_t kLongestShown = 16;

// The part of [begin, end) that the text has.
Bytes slice(ByteView text, std::uint64_t begin, std::uint64_t end) {
  const auto at = [&](std::uint64_t offset) {
    return text.data() + std::min<std::uint64_t>(offset, text.size());
  };
  return {at(begin), at(end)};
}

std::string shown(const Bytes& bytes) {
  return bytes.empty() ? "-" : literal(bytes, kLongestShown);
}

Json fields_json(std::span<const reference::RuleField> fields) {
  Json object = Json::object();
  for (const auto& [key, value] : fields) object.set(key, value);
  return object;
}

}  // namespace

TracedStep::TracedStep(const reference::Step& step, ByteView whole)
    : reference::Step(step),
      context(slice(whole, offset - std::min<std::uint64_t>(offset, std::max(order, 0)), offset)),
      text(slice(whole, offset, offset + length)) {}

bool is_of_lane(const reference::Step& step) {
  return !step.fields.empty() && step.fields.front().first == "lane";
}

TracedRule::TracedRule(const reference::Firing& firing)
    : rule(firing.rule),
      offset(firing.offset),
      position(firing.position),
      fields(firing.fields.begin(), firing.fields.end()) {}

std::string format_fields(std::span<const reference::RuleField> fields) {
  std::string result;
  for (const auto& [key, value] : fields) {
    result += fmt::format("{}{}={}", result.empty() ? "" : " ", key, value);
  }
  return result;
}

std::string cite(std::string_view section) {
  const std::size_t space = section.find(' ');
  return fmt::format("spec/{}.md section {}", section.substr(0, space), section.substr(space + 1));
}

Table::Row step_heading() {
  return {"offset", "at bit", "order", "context", "choice", "text", "bits", "section", "details"};
}

Table::Row step_row(const TracedStep& step) {
  return {std::to_string(step.offset),
          format_bits(step.position),
          step.order == TracedStep::kNoOrder ? "-" : std::to_string(step.order),
          shown(step.context),
          std::string(step.choice),
          shown(step.text),
          format_bits(step.bits),
          std::string(step.section),
          format_fields(step.fields)};
}

Table::Row step_row(const TracedRule& traced) {
  const bool is_event = traced.rule->kind == reference::RuleKind::event;
  return {std::to_string(traced.offset),
          format_bits(traced.position),
          "",
          "",
          is_event ? "event" : "rule",
          "",
          "",
          std::string(traced.rule->section),
          fmt::format("{} {}", traced.rule->name, format_fields(traced.fields))};
}

Json to_json(const reference::Rule& rule) {
  return Json::object({{"rule", rule.name}, {"section", rule.section}, {"summary", rule.summary}});
}

Json to_json(const std::vector<TracedRule>& rules) {
  Json list = Json::array();
  for (const TracedRule& traced : rules) {
    list.push(Json::object({{"rule", traced.rule->name},
                            {"section", traced.rule->section},
                            {"offset", traced.offset},
                            {"fields", fields_json(traced.fields)}}));
  }
  return list;
}

Json to_json(const TracedStep& step) {
  return Json::object({{"offset", step.offset},
                       {"length", step.length},
                       {"position", Json::rounded(step.position, 6)},
                       {"order", step.order == TracedStep::kNoOrder ? Json() : Json(step.order)},
                       {"context", hex(step.context)},
                       {"choice", step.choice},
                       {"text", hex(step.text)},
                       {"bits", Json::rounded(step.bits, 6)},
                       {"source", charged_to(step)},
                       {"section", step.section},
                       {"fields", fields_json(step.fields)}});
}

}  // namespace pmzip::oracle
