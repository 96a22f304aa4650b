#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "fuzz/targets/input.hpp"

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

struct Target {
  std::string name;
  std::function<void(Input)> run;
};

std::vector<Target> targets();
std::vector<Bytes> seeds_of(const Target& target);

void fuzz_encoding(const CodecInfo& info, Input input);
void fuzz_decoding(const CodecInfo& info, Input input);
void fuzz_zip98(Input input);
void fuzz_frame(Input input);
void fuzz_streaming(Input input);
void fuzz_settings(Input input);
void fuzz_c_api(Input input);
void fuzz_primitives(Input input);

}  // namespace pmzip::fuzz
