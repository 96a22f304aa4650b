#pragma once

#include <cstddef>

#include "pmzip/bytes.hpp"

namespace pmzip::reference {

// Adds 1 to the number that the written bytes form, and gives how many trailing FF bytes became 00.
// Some byte always takes the carry, because a stream stands for a fraction below 1.
inline std::size_t carry_into(Bytes& written) {
  std::size_t wrapped = 0;
  for (auto byte = written.rbegin(); ++*byte == 0; ++byte) ++wrapped;
  return wrapped;
}

}  // namespace pmzip::reference
