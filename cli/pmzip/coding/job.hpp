#pragma once

#include <string>

#include "cli/pmzip/files/output.hpp"
#include "cli/pmzip/machine.hpp"
#include "cli/pmzip/messages/progress.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip::cli {

/// The coding of one file: what it reads and writes, and how it went.
struct Job {
  const Options& options;
  /// The file's own, where the options say --format=auto.
  Format format;
  MemoryLimits limits;
  Input& input;
  Output& output;
  ProgressDisplay& progress;
  Reporter& reporter;
  /// That of -D, or null.
  const Dictionary* dictionary;

  /// An error was reported, so the output is not the whole text.
  bool has_failed = false;
  /// The input holds more than went to the output, so removing it would lose something.
  bool left_entries_out = false;

  bool compresses() const { return options.mode == Mode::compress; }
  bool uses_reference() const { return options.engine == Engine::reference; }

  /// The input and the output, counted for the progress display.
  Source source() const;
  Sink sink() const;

  /// For an error that does not end the job. `message` follows the input's name.
  void report(const std::string& message);
};

/// Codes in the direction, format and engine that the job names. Throws `Error` or `Problem`.
void run_job(Job& job);

// Its parts, one for each kind of format.
void code_frames(Job& job);
void decode_range(const Job& job, const TextRange& range);
void code_bare_stream(Job& job);
void code_archive(Job& job);

}  // namespace pmzip::cli
