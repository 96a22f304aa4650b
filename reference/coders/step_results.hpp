#pragma once

// What the steps of the range coder and of the binary coder give.

namespace pmzip::reference {

// The part of a range that falls to an option.
template <class Word>
struct Share {
  Word offset;
  Word range;
};

// `low` after an addition, and the 1 or 0 that did not fit in it.
template <class Word>
struct Sum {
  Word low;
  Word carry;
};

// What a shift writes, and what it leaves in `low`.
template <class Word>
struct Split {
  Word written;
  Word low;
};

}  // namespace pmzip::reference
