#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/oracle/check/command_line.hpp"

namespace pmzip::oracle {

struct RunLimits {
  double seconds = 0;
  // On the output, and on the messages.
  std::uint64_t bytes = 0;
};

// What became of a user's command.
struct Run {
  enum class End { exit, signal, timeout, flood };

  End end = End::exit;
  // The exit status, or the signal's number.
  int number = 0;
  // Nothing if it left no file at {out}.
  std::optional<Bytes> output;
  // The end of what it printed.
  std::string messages;
};

// The ends of the names that {in} and {out} stand for.
struct Suffixes {
  std::string in;
  std::string out;
};

// Runs the command in /bin/sh, as a process group that does not outlive the call. Without {in} it
// gets `input` on standard input, and without {out} its standard output is the output.
Run run_command(const CommandLine& command, ByteView input, const Coding& coding,
                std::uint64_t size, RunLimits limits, const Suffixes& suffixes = {});

}  // namespace pmzip::oracle
