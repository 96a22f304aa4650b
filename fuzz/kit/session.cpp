// pmzip/fuzz.h: the one port that a fuzzer's process tries.

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "fuzz/kit/comparison.hpp"
#include "fuzz/kit/finding.hpp"
#include "fuzz/kit/mutator.hpp"
#include "pmzip/fuzz.h"

namespace pmzip::fuzz {
namespace {

constexpr std::clock_t kPatience = 10 * CLOCKS_PER_SEC;

Port port_within_environment(const pmzip_fuzz_port& table) {
  Port port(table);
  if (const char* longest = std::getenv("PMZIP_FUZZ_LONGEST")) {
    port.longest_text = std::clamp<std::uint64_t>(parse_size(longest), 1, port.longest_text);
  }
  return port;
}

bool asks_for_shrinking(char** argv) {
  for (; argv != nullptr && *argv != nullptr; ++argv) {
    if (std::string_view(*argv).starts_with("-minimize_crash")) return true;
  }
  return false;
}

void save_bytes(const std::filesystem::path& path, ByteView bytes) {
  std::ofstream file(path, std::ios::binary);
  file << std::string(bytes.begin(), bytes.end()) << std::flush;
  if (!file) throw std::runtime_error(path.string() + " cannot be written");
}

// Each trial replaces the one before, so what remains is the one that failed.
void save_trial(const std::filesystem::path& directory, const Trial& trial) {
  std::filesystem::create_directories(directory);
  save_bytes(directory / "input", trial.input);
  save_bytes(directory / "expected", trial.expected.text);
  std::fprintf(stderr, "pmzip-fuzz: saved the %s's input and the expected output in %s\n%s",
               trial.is_encoding ? "encoder" : "decoder", directory.c_str(),
               describe(trial).c_str());
}

void set_up(Comparison& comparison) {
  comparison.patience = kPatience;
  if (const char* directory = std::getenv("PMZIP_FUZZ_SAVE")) {
    comparison.on_trial = [directory](const Trial& trial) { save_trial(directory, trial); };
  }
}

class Session {
 public:
  Session(const pmzip_fuzz_port& table, std::span<std::uint8_t> counters, char** argv)
      : port_(port_within_environment(table)),
        coverage_(port_.scope.rules(), counters),
        is_shrinking_(asks_for_shrinking(argv)) {
    set_up(comparison_);
  }

  void run(ByteView input) {
    const auto start = std::chrono::steady_clock::now();
    const Case fuzzed = read_case(port_, input);
    comparison_.run(fuzzed);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    schedule_.charge(fuzzed.length(), taken.count());
  }

  Bytes mutated(ByteView input, unsigned seed) {
    conformance::Random random(seed);
    Case offered = read_case(port_, input);
    return to_bytes(is_shrinking_ ? mutator_.next_simpler(std::move(offered), random)
                                  : mutator_.next(std::move(offered), random));
  }

 private:
  Port port_;
  RuleCoverage coverage_;
  bool is_shrinking_;
  Comparison comparison_{port_, coverage_};
  Schedule schedule_{port_.longest_text};
  Mutator mutator_{port_, schedule_};
};

std::optional<Session> current_session;

Session& started_session() {
  if (!current_session) throw std::logic_error("pmzip_fuzz_start has not been called");
  return *current_session;
}

// No exception may reach a caller in C, and a fuzzer takes an abort for a finding.
template <class Work>
auto or_abort(Work work) noexcept {
  try {
    return work();
  } catch (const Finding& finding) {
    std::fprintf(stderr,
                 "\npmzip-fuzz: FAILED: %s\nFor the input as a file, run this program on the crash "
                 "file with PMZIP_FUZZ_SAVE=DIRECTORY.\n\n",
                 finding.what());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "pmzip-fuzz: ERROR: %s\n", error.what());
  }
  std::abort();
}

}  // namespace
}  // namespace pmzip::fuzz

uint64_t pmzip_fuzz_setting(const pmzip_fuzz_job* job, const char* key) {
  return pmzip::fuzz::or_abort([&] { return pmzip::Codec::parse(job->codec).get(key); });
}

void pmzip_fuzz_start(const pmzip_fuzz_port* port, uint8_t* counters, size_t counter_count,
                      char** argv) {
  try {
    pmzip::fuzz::current_session.emplace(*port, std::span(counters, counter_count), argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "pmzip-fuzz: %s\n", error.what());
    std::exit(2);
  }
}

void pmzip_fuzz_run(const uint8_t* data, size_t size) {
  using namespace pmzip::fuzz;
  or_abort([&] { started_session().run({data, size}); });
}

size_t pmzip_fuzz_mutate(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
  using namespace pmzip::fuzz;
  const pmzip::Bytes next = or_abort([&] { return started_session().mutated({data, size}, seed); });
  // Any bytes are a case, so one that does not fit is cut.
  const std::size_t kept = std::min(next.size(), max_size);
  std::copy_n(next.begin(), kept, data);
  return kept;
}
