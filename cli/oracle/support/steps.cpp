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

}  // namespace

TracedStep::TracedStep(const reference::Step& step, ByteView whole)
    : reference::Step(step),
      context(slice(whole, offset - std::min<std::uint64_t>(offset, std::max(order, 0)), offset)),
      text(slice(whole, offset, offset + length)) {}

std::string format_fields(const reference::Step& step) {
  std::string result;
  for (const auto& [key, value] : step.fields) {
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
          format_fields(step)};
}

Json to_json(const TracedStep& step) {
  Json fields = Json::object();
  for (const auto& [key, value] : step.fields) fields.set(key, value);
  return Json::object({{"offset", step.offset},
                       {"length", step.length},
                       {"position", Json::rounded(step.position, 6)},
                       {"order", step.order == TracedStep::kNoOrder ? Json() : Json(step.order)},
                       {"context", hex(step.context)},
                       {"choice", step.choice},
                       {"text", hex(step.text)},
                       {"bits", Json::rounded(step.bits, 6)},
                       {"source", source_of(step)},
                       {"section", step.section},
                       {"fields", std::move(fields)}});
}

}  // namespace pmzip::oracle
