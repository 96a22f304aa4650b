// Writes down all that default `check` would ask of a port, for `port replay`. ci/mutate then
// judges many mutants without the reference's work, and without a process for each input.
//
//   write_trials FORMAT CODEC > trials
//
// A trial is a line "ROLE FORMAT CODEC SIZE GIVEN WANTED ORIGIN", and then so many bytes of input
// and of output. WANTED is -1 for a stream that must be rejected. The shortest trials come first.

#include <algorithm>
#include <iostream>

#include "cli/oracle/check/plan.hpp"

namespace {

using namespace pmzip;
using namespace pmzip::oracle;

std::vector<Trial> default_trials(const std::string& format, const std::string& codec) {
  CheckOptions options{codec, "{codec}", "{codec}", format};
  // An unarchiver gets the streams of `raw`. Only an archiver is held to fewer settings.
  if (format == "7z") options.decoder.reset();
  Campaign campaign(options);
  std::vector<Trial> trials;
  for (const Subject& subject : campaign.subjects) {
    const TriedSettings settings(subject, codec, parse_format(format), false);
    Plan(subject, settings, campaign).run([&](Trial& trial) {
      trials.push_back(trial);
      return true;
    });
  }
  // A decoder mostly shares its model with the encoder, so its long trials seldom add a kill.
  std::ranges::stable_sort(trials, {}, [](const Trial& trial) {
    return std::pair(trial.role == Role::decoder && trial.size > 4 * kKiB, trial.size);
  });
  return trials;
}

void write_bytes(const Bytes& bytes) {
  std::cout.write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    for (const Trial& trial : default_trials(words.at(0), words.at(1))) {
      std::cout << (trial.role == Role::encoder ? "encode " : "decode ")
                << format_name(trial.coding.format) << ' ' << trial.coding.codec.to_string() << ' '
                << trial.size << ' ' << trial.input().size() << ' '
                << (trial.fault ? -1 : std::ssize(trial.expected())) << ' ' << trial.origin << '\n';
      write_bytes(trial.input());
      if (!trial.fault) write_bytes(trial.expected());
    }
    return std::cout.flush() ? 0 : 2;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
