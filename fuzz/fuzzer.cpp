// One program for all targets. It runs the one that it is named after, so each target is a link
// to it, or a copy. Under its own name it lists them.

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "fuzz/kit/corpus.hpp"
#include "fuzz/targets/targets.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace {

PMZIP_FUZZ_COUNTERS(rule_counters);

// These two are for the targets that have no port. The others are left to pmzip/fuzz.h.
std::optional<pmzip::fuzz::Runner> byte_runner;
std::vector<pmzip::Bytes> waiting_inputs;

}  // namespace

// Most of ASan's cost on short inputs is in the allocator: unwinding a stack for each block, and a
// quarantine so large that no block is in the cache when it is reused.
// NOLINTNEXTLINE(clang-diagnostic-reserved-identifier)
PMZIP_FUZZ_ENTRY const char* __asan_default_options() {
  return "malloc_context_size=2:quarantine_size_mb=4";
}

PMZIP_FUZZ_ENTRY int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  using namespace pmzip::fuzz;
  const std::string name = std::filesystem::path((*argv)[0]).filename();
  const std::vector<Target> all = targets();
  if (name == "pmzip-fuzzer") {
    for (const Target& target : all) std::puts(target.name.c_str());
    std::exit(0);
  }
  const auto chosen = std::ranges::find(all, name, &Target::name);
  if (chosen == all.end()) {
    std::fprintf(stderr, "%s is not the name of a fuzz target: see ci/fuzz --list\n", name.c_str());
    std::exit(2);
  }
  if (const auto& port = chosen->port) {
    pmzip_fuzz_start(&*port, rule_counters, sizeof rule_counters, *argv);
    return 0;
  }
  byte_runner.emplace(*chosen, rule_counters);
  waiting_inputs = committed_corpus(name);
  if (waiting_inputs.empty()) waiting_inputs = chosen->seeds();
  std::ranges::reverse(waiting_inputs);
  return 0;
}

// A finding is an exception or an abort, and the fuzzer takes either for a crash.
PMZIP_FUZZ_ENTRY int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (byte_runner) {
    byte_runner->run({data, size});
  } else {
    pmzip_fuzz_run(data, size);
  }
  return 0;
}

PMZIP_FUZZ_ENTRY std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                                     std::size_t max_size, unsigned seed) {
  if (!byte_runner) return pmzip_fuzz_mutate(data, size, max_size, seed);
  // Less room is a sign that a finding is being shrunk.
  constexpr std::size_t kLargest = pmzip::fuzz::kLargestByteInput;
  if (waiting_inputs.empty() || max_size < kLargest) {
    return LLVMFuzzerMutate(data, std::min(size, kLargest), std::min(max_size, kLargest));
  }
  const pmzip::Bytes known = std::move(waiting_inputs.back());
  waiting_inputs.pop_back();
  const std::size_t kept = std::min(known.size(), max_size);
  std::copy_n(known.begin(), kept, data);
  return kept;
}
