#pragma once

// The words with which the proofs instantiate the engines' templates.

#include <cstdint>
#include <stdexcept>

#include "tests/proofs/proof.hpp"

namespace pmzip::proofs {

// An unsigned C++ integer of N bits, at least as wide as int. It wraps.
template <unsigned N>
struct Bits {
  // Implicit, so that claims can be written with plain numbers.
  Bits(std::uint64_t constant) : term(context().bv_val(constant, N)) {
    if (N < 64 && constant >> N % 64 != 0) throw std::out_of_range("a constant is too wide");
  }
  explicit Bits(const z3::expr& bits) : term(bits) {}
  static Bits any(const std::string& name) { return Bits(context().bv_const(name.c_str(), N)); }

  // Twice as wide, for sums and shifts that lose nothing.
  Bits<2 * N> wide() const { return Bits<2 * N>(z3::zext(term, N)); }

  friend Bits operator+(const Bits& a, const Bits& b) {
    return off_by(1, Fault::sum_one_more, a.term + b.term);
  }
  friend Bits operator-(const Bits& a, const Bits& b) {
    return off_by(-1, Fault::difference_one_less, a.term - b.term);
  }
  friend Bits operator*(const Bits& a, const Bits& b) {
    return off_by(1, Fault::product_one_more, a.term * b.term);
  }
  friend Bits operator/(const Bits& a, const Bits& b) {
    require_defined(b != 0);
    return off_by(1, Fault::quotient_one_more, z3::udiv(a.term, b.term));
  }
  friend Bits operator%(const Bits& a, const Bits& b) {
    require_defined(b != 0);
    return Bits(z3::urem(a.term, b.term));
  }
  friend Bits operator<<(const Bits& a, const Bits& b) {
    require_defined({z3::ult(b.term, Bits(N).term)});
    return off_by(1, Fault::left_shift_fills_a_one, z3::shl(a.term, b.term));
  }
  friend Bits operator>>(const Bits& a, const Bits& b) {
    require_defined({z3::ult(b.term, Bits(N).term)});
    const z3::expr result = z3::lshr(a.term, b.term);
    return Bits(is_active(Fault::right_shift_one_further) ? z3::lshr(result, 1) : result);
  }
  friend Bits operator&(const Bits& a, const Bits& b) { return Bits(a.term & b.term); }
  friend Bits operator|(const Bits& a, const Bits& b) { return Bits(a.term | b.term); }
  friend Bits operator^(const Bits& a, const Bits& b) { return Bits(a.term ^ b.term); }
  friend Bits operator~(const Bits& a) { return Bits(~a.term); }

  friend Truth operator==(const Bits& a, const Bits& b) { return {a.term == b.term}; }
  friend Truth operator!=(const Bits& a, const Bits& b) { return !(a == b); }
  friend Truth operator<(const Bits& a, const Bits& b) {
    return {is_active(Fault::less_or_equal_swapped) ? z3::ule(a.term, b.term)
                                                    : z3::ult(a.term, b.term)};
  }
  friend Truth operator>(const Bits& a, const Bits& b) { return b < a; }
  friend Truth operator<=(const Bits& a, const Bits& b) { return !(b < a); }
  friend Truth operator>=(const Bits& a, const Bits& b) { return !(a < b); }

  friend Bits choose(const Truth& condition, const Bits& a, const Bits& b) {
    const Truth taken = is_active(Fault::choice_reversed) ? !condition : condition;
    return Bits(z3::ite(taken.term, a.term, b.term));
  }

  // As in <bit>.
  friend Bits bit_width(const Bits& a) {
    return a.by_highest_one([](unsigned width) { return width; });
  }
  friend Bits countl_zero(const Bits& a) {
    return a.by_highest_one([](unsigned width) { return N - width; });
  }
  friend Bits countl_one(const Bits& a) { return countl_zero(~a); }
  // As __builtin_clzll.
  friend Bits leading_zeros(const Bits& a) {
    require_defined(a != 0);
    return countl_zero(a);
  }

  Term term;

 private:
  static Bits off_by(int error, Fault fault, const z3::expr& result) {
    return Bits(is_active(fault) ? result + error : result);
  }

  Bits by_highest_one(unsigned (*of_width)(unsigned)) const {
    Term result = Bits(of_width(0)).term;
    for (unsigned bit = 0; bit < N; ++bit) {
      result = z3::ite(term.extract(bit, bit) == 1, Bits(of_width(bit + 1)).term, result);
    }
    return Bits(result);
  }
};

// The same integer, for products and quotients, which at full width are out of reach bit by bit.
// It is a whole number, and every result must be shown to fit in N bits; so C++ gives the same.
template <unsigned N>
struct Exact {
  Exact(std::uint64_t constant) : term(context().int_val(constant)) {
    if (constant > kLargest) throw std::out_of_range("a constant is too wide");
  }
  explicit Exact(const z3::expr& number) : term(number) {}
  static Exact any(const std::string& name) {
    Exact word(context().int_const(name.c_str()));
    assume(word.fits());
    return word;
  }

  friend Exact operator+(const Exact& a, const Exact& b) {
    return off_by(1, Fault::sum_one_more, a.term + b.term);
  }
  friend Exact operator-(const Exact& a, const Exact& b) {
    return off_by(-1, Fault::difference_one_less, a.term - b.term);
  }
  friend Exact operator*(const Exact& a, const Exact& b) {
    return off_by(1, Fault::product_one_more, a.term * b.term);
  }
  // Z3 does better with what defines a quotient than with its own division. The name makes equal
  // divisions share one quotient.
  friend Exact operator/(const Exact& a, const Exact& b) {
    require_defined(b != 0);
    const std::string name = a.term.to_string() + " / " + b.term.to_string();
    const z3::expr quotient = context().int_const(name.c_str());
    const z3::expr rest = a.term - quotient * b.term;
    assume({z3::implies(a.term >= 0 && b.term > 0, quotient >= 0 && rest >= 0 && rest < b.term)});
    return off_by(1, Fault::quotient_one_more, quotient);
  }
  friend Exact operator%(const Exact& a, const Exact& b) { return a - a / b * b; }
  // Only by a constant.
  friend Exact operator>>(const Exact& a, const Exact& b) {
    const std::uint64_t bits = b.term.get_numeral_uint64();
    if (bits >= N) throw std::out_of_range("a shift is too wide");
    return a / Exact(std::uint64_t{1} << bits);
  }

  friend Truth operator==(const Exact& a, const Exact& b) { return {a.term == b.term}; }
  friend Truth operator!=(const Exact& a, const Exact& b) { return !(a == b); }
  friend Truth operator<(const Exact& a, const Exact& b) {
    return {is_active(Fault::less_or_equal_swapped) ? a.term <= b.term : a.term < b.term};
  }
  friend Truth operator>(const Exact& a, const Exact& b) { return b < a; }
  friend Truth operator<=(const Exact& a, const Exact& b) { return !(b < a); }
  friend Truth operator>=(const Exact& a, const Exact& b) { return !(a < b); }

  friend Exact choose(const Truth& condition, const Exact& a, const Exact& b) {
    return Exact(z3::ite(condition.term, a.term, b.term));
  }

  Term term;

 private:
  static constexpr std::uint64_t kLargest = UINT64_MAX >> (64 - N);

  Truth fits() const { return {term >= 0 && term <= context().int_val(kLargest)}; }

  static Exact off_by(int error, Fault fault, const z3::expr& number) {
    Exact result(is_active(fault) ? number + error : number);
    require_defined(result.fits());
    return result;
  }
};

}  // namespace pmzip::proofs
