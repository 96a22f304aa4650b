#include "cli/oracle/check/trial.hpp"

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {
namespace {

using Kind = Failure::Kind;

constexpr std::uint64_t kSpareOutput = 64 * kMiB;

std::optional<Kind> kind_of_failure(const Trial& trial, const Run& run,
                                    std::optional<int> reject_status) {
  if (run.end == Run::End::timeout) return Kind::hang;
  if (run.end == Run::End::flood) return Kind::flood;
  if (run.end == Run::End::signal) return Kind::crash;
  if (run.number != 0) {
    if (reject_status && run.number != *reject_status) return Kind::crash;
    return trial.fault ? std::nullopt : std::optional(Kind::refused_good_input);
  }
  if (trial.fault) return Kind::accepted_bad_stream;
  if (!run.output) return Kind::no_output;
  if (*run.output == trial.expected()) return std::nullopt;
  return trial.role == Role::encoder ? Kind::different_stream : Kind::wrong_text;
}

void require_started(const Subject& subject, const Run& run) {
  const bool not_executable = run.number == 126;
  const bool not_found = run.number == 127;
  if (run.end != Run::End::exit || !(not_executable || not_found)) return;
  throw Trouble("the shell cannot run the " + std::string(role_name(subject.role)) + " " +
                printable(shell_word(subject.command.pattern())) + ": " +
                printable(run.messages.substr(0, run.messages.find('\n'))));
}

}  // namespace

std::string_view role_name(Role role) { return role == Role::encoder ? "encoder" : "decoder"; }

Trial Trial::of_text(Role role, const Coding& coding, Bytes text) {
  Bytes stream = write_stream(coding, text);
  const std::uint64_t size = text.size();
  return {role, coding, std::move(text), std::move(stream), size, true};
}

std::optional<Trial> Trial::of_stream(const Coding& coding, Bytes stream, std::uint64_t size) {
  const bool raw = coding.format == Format::raw;
  try {
    Reading reading = read_stream(coding, stream, raw ? size : 2 * size + 4 * kKiB);
    Trial trial{Role::decoder, coding, {}, std::move(stream), size, false, reading.fault};
    if (!reading.fault) {
      trial.text = std::move(reading.text);
      trial.size = trial.text.size();
    }
    return trial;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::too_large) throw;
    return std::nullopt;
  }
}

std::optional<Failure> Subject::judge(Trial trial) const {
  Run run = run_command(command, trial.input(), trial.coding, trial.size,
                        {timeout, trial.expected().size() + kSpareOutput});
  require_started(*this, run);
  const std::optional<Kind> kind = kind_of_failure(trial, run, reject_status);
  if (!kind) return std::nullopt;
  return Failure{*kind, std::move(trial), std::move(run)};
}

}  // namespace pmzip::oracle
