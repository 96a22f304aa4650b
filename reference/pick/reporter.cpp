#include "reference/pick/reporter.hpp"

#include <array>
#include <string>

#include "reference/pick/rules.hpp"

namespace pmzip::reference::pick {
namespace {

// The two sides of a condition of §4.
struct Edge {
  const Rule& at_limit;
  const Rule& just_past;

  void report(Comparison comparison, const Trace& trace) const {
    trace.apply_if(comparison.left == comparison.right && comparison.left > 0, at_limit);
    trace.apply_if(comparison.left == comparison.right + 1, just_past);
  }
};

// A slip in a piece's counts changes the stream only if it changes the method. So a sign's edge is
// reported only where no other sign holds, and the method hinges on this piece.
void report_decisive_piece(const Piece& piece, const Trace& trace) {
  constexpr std::array<Edge, 6> kEdges{{
      {kRules["pick.nearly_binary"], kRules["pick.just_binary"]},
      {kRules["pick.nearly_numeric"], kRules["pick.just_numeric"]},
      {kRules["pick.nearly_regular"], kRules["pick.just_regular"]},
      {kRules["pick.nearly_noisy"], kRules["pick.just_noisy"]},
      {kRules["pick.nearly_drifting"], kRules["pick.just_drifting"]},
      {kRules["pick.nearly_copied"], kRules["pick.just_copied"]},
  }};
  const auto signs = signs_of(piece);
  const auto holding = std::ranges::count_if(signs, &Comparison::holds);
  for (std::size_t sign = 0; sign < signs.size(); ++sign) {
    if (holding == (signs[sign].holds() ? 1 : 0)) kEdges[sign].report(signs[sign], trace);
  }
}

bool decides_method(const Piece& piece, const Totals& totals, std::uint64_t tolerance) {
  Totals otherwise = totals;
  otherwise.unusual_bytes =
      is_unusual(piece) ? totals.unusual_bytes - piece.size : totals.unusual_bytes + piece.size;
  return otherwise.method(tolerance) != totals.method(tolerance);
}

// Each row of §4.2 is reported only where no other row gives the same method.
void report_totals(const Totals& totals, std::uint64_t tolerance, const Trace& trace) {
  constexpr Edge kWide{kRules["pick.nearly_wide"], kRules["pick.just_wide"]};
  constexpr Edge kNumbers{kRules["pick.nearly_numbers"], kRules["pick.just_numbers"]};
  if (!totals.numbers().holds()) kWide.report(totals.wide(), trace);
  if (!totals.wide().holds()) kNumbers.report(totals.numbers(), trace);
  const auto [unusual, tolerated] = totals.structured(tolerance);
  if (totals.method(tolerance) == Method::blend_effort2) {
    trace.apply_if(unusual <= tolerated, kRules["pick.method2_though_tolerated"]);
  } else if (unusual > 0) {
    trace.apply_if(unusual < tolerated, kRules["pick.within_tolerance"]);
    trace.apply_if(unusual == tolerated, kRules["pick.at_tolerance"]);
    trace.apply_if(unusual > tolerated && unusual - 100 <= tolerated,
                   kRules["pick.just_past_tolerance"]);
  }
}

const Rule* own_rule_for(std::string_view inner, Method method) {
  if (inner == "ppmii.restart") return &kRules["pick.ppmvc_restart"];
  if (inner == "ppmvc.match") return &kRules["pick.ppmvc_match"];
  if (inner == "ppmvc.miss") return &kRules["pick.ppmvc_miss"];
  if (inner == "blend.tables_fill_memory") return &kRules["pick.blend_memory"];
  if (inner == "blend.most_candidates") return &kRules["pick.blend_candidates"];
  if (inner == "blend.halve_counts") return &kRules["pick.blend_ceiling"];
  if (inner != "blend.at_skip") return nullptr;
  return method == Method::blend_effort2 ? &kRules["pick.doubled_skip"]
                                         : &kRules["pick.blend_skip"];
}

}  // namespace

void report_survey(const settings::Pick& settings, ByteView text, const Totals& totals,
                   const Trace& trace) {
  if (!trace.reports_rules()) return;
  const std::uint64_t bits = table_bits(settings, text.size());
  trace.apply(bits == settings.bits ? kRules["pick.full_tables"] : kRules["pick.small_tables"],
              {{"bits", bits}});
  std::uint64_t start = 0;
  for (Survey survey(settings, text); !survey.is_done();) {
    const Piece piece = survey.next_piece();
    trace.apply(is_unusual(piece) ? kRules["pick.unusual_piece"] : kRules["pick.usual_piece"],
                {{"start", start},
                 {"n", piece.size},
                 {"gaps", piece.gaps},
                 {"digits", piece.digits},
                 {"known", piece.known},
                 {"hits", piece.hits},
                 {"fresh", piece.fresh},
                 {"stale", piece.stale},
                 {"anchors", piece.anchors},
                 {"copies", piece.copies}});
    if (decides_method(piece, totals, settings.tolerance)) {
      report_decisive_piece(piece, trace);
      trace.apply_if(start > 0 && piece.size < settings.piece, kRules["pick.short_piece_decides"]);
    }
    start += piece.size;
  }
  report_totals(totals, settings.tolerance, trace);
}

Trace report_method(Method method, Trace& trace) {
  constexpr std::array kByMethod{&kRules["pick.method0"], &kRules["pick.method1"],
                                 &kRules["pick.method2"]};
  const auto number = static_cast<std::size_t>(method);
  trace.apply(*kByMethod[number]);
  trace.spend(8);
  trace.step({.section = "pick 2", .choice = "method"}, {{"method", number}});

  const auto pass_step = [&trace](const Step& step) {
    trace.spend(step.bits);
    trace.step(step);
  };
  const auto pass_rule = [&trace, method](const Firing& firing) {
    if (const Rule* rule = own_rule_for(firing.rule->name, method)) trace.apply(*rule);
  };
  return Trace(pass_step, trace.reports_rules() ? pass_rule : RuleListener());
}

void reject_for_method(Method method, const Violation& violation, const Trace& trace) {
  const Rule& rule =
      method == Method::ppmvc ? kRules["pick.ppmvc_rejects"] : kRules["pick.blend_rejects"];
  trace.apply(rule);
  throw Violation(
      violation.code(), rule.section,
      std::string(error_message(violation.code())).append(", by ").append(violation.section()));
}

}  // namespace pmzip::reference::pick
