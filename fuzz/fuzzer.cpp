// One program for all targets. It runs the one that it is named after, so each target is a link
// to it, or a copy.

#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "fuzz/targets/targets.hpp"

namespace {

std::function<void(pmzip::fuzz::Input)> chosen_target;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  const std::string name = std::filesystem::path((*argv)[0]).filename();
  for (const pmzip::fuzz::Target& target : pmzip::fuzz::targets()) {
    if (target.name == name) chosen_target = target.run;
  }
  if (!chosen_target) {
    std::fprintf(stderr, "%s is not the name of a fuzz target: see ci/fuzz --list\n", name.c_str());
    std::exit(2);
  }
  return 0;
}

// A finding is an exception, which ends the process as a crash.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen_target(pmzip::fuzz::Input({data, size}));
  return 0;
}
