#pragma once

namespace pmzip::reference {

// Arithmetic that the proofs cover is written as templates over the word type, with `choose` in
// place of a branch. The proofs supply a word made of Z3 terms, and its own `choose`.
template <class Word>
constexpr Word choose(bool condition, Word if_true, Word if_false) {
  return condition ? if_true : if_false;
}

}  // namespace pmzip::reference
