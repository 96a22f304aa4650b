#include "tests/proofs/proof.hpp"

#include <memory>
#include <optional>

namespace pmzip::proofs {
namespace {

struct Claim {
  std::string text;
  z3::expr assumptions;
  z3::expr condition;
};

struct Record {
  z3::context context;
  Term assumptions = context.bool_val(true);
  std::vector<Claim> claims;
  z3::expr_vector undefined_cases{context};
  Fault fault = Fault::none;
  bool exposed = false;
};

// Shipped code makes words from bare constants, so a word cannot be handed its context.
std::unique_ptr<Record> record;

// Z3's default for integers switches tactics by the clock, so each tactic is named.
z3::solver solver_for(Theory theory, const z3::expr& formula, unsigned effort) {
  z3::solver solver = z3::tactic(context(), theory == Theory::bits ? "qfbv" : "smt").mk_solver();
  solver.set("rlimit", effort);
  solver.add(formula);
  return solver;
}

std::optional<Judgement> refute(z3::solver solver, Verdict verdict, const std::string& text) {
  const z3::check_result result = solver.check();
  if (result == z3::unsat) return std::nullopt;
  if (result == z3::unknown) return {{Verdict::unknown, text + ": " + solver.reason_unknown()}};
  return {{verdict, text + ", at\n" + Z3_model_to_string(context(), solver.get_model())}};
}

// Cases over bits are many and easy, and those over integers few and hard.
z3::expr_vector undefined_cases(Theory theory) {
  if (theory == Theory::integers) return record->undefined_cases;
  z3::expr_vector one(context());
  one.push_back(z3::mk_or(record->undefined_cases));
  return one;
}

}  // namespace

z3::context& context() { return record->context; }

Truth always() { return {context().bool_val(true)}; }

void assume(const Truth& condition) { record->assumptions = record->assumptions && condition.term; }

void given(const Truth& condition, const std::function<void()>& body) {
  const z3::expr before = record->assumptions;
  assume(condition);
  body();
  record->assumptions = before;
}

void claim(const std::string& text, const Truth& condition) {
  record->claims.push_back({text, record->assumptions, condition.term});
}

void require_defined(const Truth& condition) {
  record->undefined_cases.push_back(record->assumptions && !condition.term);
}

bool is_active(Fault fault) { return record->exposed && record->fault == fault; }

void expose_to_fault(bool exposed) { record->exposed = exposed; }

Judgement judge(const Theorem& theorem, Fault fault, unsigned effort) {
  record = std::make_unique<Record>();
  record->fault = fault;
  theorem.statement();
  if (record->claims.empty()) return {Verdict::vacuous, "nothing is claimed"};

  const auto solver = [&](const z3::expr& formula) {
    return solver_for(theorem.theory, formula, effort);
  };
  Term possible = always().term;
  for (const auto& [text, assumptions, condition] : record->claims) {
    if (auto failure = refute(solver(assumptions && !condition), Verdict::refuted, text)) {
      return *failure;
    }
    if (z3::eq(assumptions, possible)) continue;
    const z3::check_result result = solver(assumptions).check();
    if (result != z3::sat) return {result == z3::unsat ? Verdict::vacuous : Verdict::unknown, text};
    possible = assumptions;
  }
  for (const z3::expr& undefined : undefined_cases(theorem.theory)) {
    if (auto failure = refute(solver(undefined), Verdict::undefined_behaviour, "an operation")) {
      return *failure;
    }
  }
  return {Verdict::proved};
}

}  // namespace pmzip::proofs
