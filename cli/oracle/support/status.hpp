#pragma once

#include <stdexcept>

namespace pmzip::oracle {

// The exit status, as that of cmp. Of two, the greater stands.
enum class Status { agreement = 0, difference = 1, trouble = 2 };

// Ends the program with its message and `Status::trouble`.
class Trouble : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace pmzip::oracle
