#include "cli/oracle/check/trial.hpp"

#include <algorithm>
#include <cmath>

#include "cli/oracle/check/archives.hpp"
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

reference::RuleSide side_of(Role role) {
  return role == Role::encoder ? reference::RuleSide::encoder : reference::RuleSide::decoder;
}

bool applies(Role role, const reference::Rule& rule) {
  if (rule.kind == reference::RuleKind::rejection) return role == Role::decoder;
  return rule.side == reference::RuleSide::both || rule.side == side_of(role);
}

Trial Trial::of_text(Role role, const Coding& coding, Bytes text, const reference::Rules& rules) {
  const std::uint64_t size = text.size();
  Trial trial{role, coding, std::move(text), {}, size, true};
  reference::RuleListener on_rule;
  if (role == Role::encoder && !rules.empty())
    on_rule = trial.profile.emplace(rules, size).listener();
  trial.stream = write_stream(coding, trial.text, {}, on_rule);
  if (!rules.empty()) trial.need_profile(rules);
  return trial;
}

void Trial::replay(const reference::RuleListener& on_rule) const {
  if (role == Role::encoder) {
    write_stream(coding, text, {}, on_rule);
  } else {
    read_stream(coding, stream, read_limit(), {}, on_rule);
  }
}

const conformance::Profile& Trial::need_profile(const reference::Rules& rules) {
  if (fate == Fate::no_stream) return profile.emplace(rules, 0);
  if (profile) return *profile;
  conformance::Profile& fresh = profile.emplace(rules, text.size());
  replay(fresh.listener());
  return fresh;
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

double Subject::time_limit(const Trial& trial) const {
  constexpr double kBytesPerLimit = 32 * kKiB;
  const auto size =
      static_cast<double>(std::max<std::uint64_t>(trial.bytes_to_learn(), trial.stream.size()));
  return timeout * std::max(1.0, std::ceil(size / kBytesPerLimit));
}

std::optional<Failure> Subject::judge(Trial& trial) const {
  std::optional<Bytes> packed;
  if (archive && role == Role::decoder) {
    if (!fits_in_archive(*archive, trial)) return std::nullopt;
    packed = archive_of(*archive, trial);
    if (archive == Format::seven_zip && trial.size == 0) trial.fate = Trial::Fate::no_stream;
  }
  // Some programs go by an archive's suffix, or add it if it is lacking.
  const std::string suffix = archive ? "." + std::string(format_name(*archive)) : "";
  Run run = run_command(command, packed ? *packed : trial.input(), trial.coding, trial.size,
                        {time_limit(trial), trial.expected().size() + kSpareOutput},
                        role == Role::decoder ? Suffixes{.in = suffix} : Suffixes{.out = suffix});
  require_started(*this, run);
  std::optional<Kind> kind = kind_of_failure(trial, run, reject_status);
  std::string complaint;
  if (archive && role == Role::encoder && run.output && (!kind || kind == Kind::different_stream)) {
    packed = std::move(run.output);
    Unpacked unpacked = unpack(*archive, packed.value_or(Bytes()), trial);
    run.output = std::move(unpacked.stream);
    complaint = std::move(unpacked.complaint);
    if (complaint.empty() && !run.output) {
      trial.fate = Trial::Fate::no_stream;
      return std::nullopt;
    }
    kind = complaint.empty() ? kind_of_failure(trial, run, reject_status) : Kind::bad_archive;
  }
  if (!kind) return std::nullopt;
  return Failure{*kind, trial, std::move(run), std::move(packed), std::move(complaint)};
}

}  // namespace pmzip::oracle
