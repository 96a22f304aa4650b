#pragma once

#include <z3++.h>

#include <functional>
#include <string>
#include <vector>

namespace pmzip::proofs {

// The move assignment of Z3 4.8 leaks the old term, and leaks make a context slow to destroy.
struct Term : z3::expr {
  Term(const z3::expr& value) : z3::expr(value) {}
  Term(const Term&) = default;
  Term& operator=(const Term&) = default;
};

// A condition. Unlike a z3::expr it does not convert to bool, so code that branches on a word does
// not compile.
struct Truth {
  Term term;

  friend Truth operator!(const Truth& a) { return {!a.term}; }
  friend Truth operator&&(const Truth& a, const Truth& b) { return {a.term && b.term}; }
  friend Truth operator||(const Truth& a, const Truth& b) { return {a.term || b.term}; }
  friend Truth operator==(const Truth& a, const Truth& b) { return {a.term == b.term}; }
  friend Truth implies(const Truth& a, const Truth& b) { return {z3::implies(a.term, b.term)}; }
};

// What turns shipped code into a broken variant: one operator goes wrong wherever it is used.
enum class Fault {
  none,
  sum_one_more,
  difference_one_less,
  product_one_more,
  quotient_one_more,
  left_shift_fills_a_one,
  right_shift_one_further,
  less_or_equal_swapped,  // < for <=, and <= for <
  choice_reversed,
};

// The functions from here to `Theorem` serve the statement that `judge` is running.

z3::context& context();
Truth always();

// Holds for the claims that follow it.
void assume(const Truth& condition);
// Runs `body` with an assumption that ends with it.
void given(const Truth& condition, const std::function<void()>& body);
void claim(const std::string& text, const Truth& condition);
// What an operation needs if C++ is to define it. It is proved like a claim.
void require_defined(const Truth& condition);

bool is_active(Fault fault);
void expose_to_fault(bool exposed);

// Runs the code on trial, which alone suffers the fault of a broken variant.
template <class Code>
auto on_trial(Code code) {
  expose_to_fault(true);
  auto result = code();
  expose_to_fault(false);
  return result;
}

enum class Theory { bits, integers };

struct Theorem {
  std::string name;
  Theory theory;
  std::function<void()> statement;
  // Each must break a claim.
  std::vector<Fault> faults;
};

enum class Verdict { proved, refuted, undefined_behaviour, vacuous, unknown };

struct Judgement {
  Verdict verdict;
  std::string detail;
};

// Z3's own count of its work, which unlike time is the same on every run.
inline constexpr unsigned kEffortPerQuery = 200'000'000;

Judgement judge(const Theorem& theorem, Fault fault = Fault::none,
                unsigned effort = kEffortPerQuery);

std::vector<Theorem> bit_theorems();
std::vector<Theorem> code_theorems();
std::vector<Theorem> range_coder_theorems();
std::vector<Theorem> carryless_coder_theorems();
std::vector<Theorem> sevenzip_coder_theorems();
std::vector<Theorem> binary_coder_theorems();
std::vector<Theorem> ans_coder_theorems();
std::vector<Theorem> message_coder_theorems();

}  // namespace pmzip::proofs
