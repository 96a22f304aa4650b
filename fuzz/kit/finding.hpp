#pragma once

#include <stdexcept>
#include <string>

namespace pmzip::fuzz {

// What a target throws when the code is wrong.
class Finding : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

inline void require(bool holds, const char* what) {
  if (!holds) throw Finding(what);
}

// For the checks that say what went wrong, or nothing.
inline void require_silent(const std::string& complaint) {
  if (!complaint.empty()) throw Finding(complaint);
}

}  // namespace pmzip::fuzz
