#include "cli/oracle/check/failure/finding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <filesystem>
#include <sstream>

#include "cli/oracle/check/archives.hpp"
#include "cli/oracle/support/files.hpp"
#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {
namespace {

using Kind = Failure::Kind;

// In the order of `Kind`.
constexpr std::array<std::string_view, 9> kKindNames{"different_stream",
                                                     "wrong_text",
                                                     "refused_good_input",
                                                     "accepted_bad_stream",
                                                     "no_output",
                                                     "crash",
                                                     "hang",
                                                     "flood",
                                                     "bad_archive"};

constexpr std::size_t kMostSuspects = 6;

// The settings that, one more or less, make the reference write the subject's stream: "order=2".
std::vector<std::string> near_misses(const Failure& failure) {
  Coding coding = failure.trial.coding;
  const bool is_bare = coding.format == Format::raw || coding.format == Format::message;
  if (failure.kind != Kind::different_stream || !is_bare) return {};
  // Each setting costs two runs of the reference.
  if (failure.trial.bytes_to_learn() > 64 * kKiB) return {};
  std::vector<std::string> misses;
  const Codec& codec = failure.trial.coding.codec;
  for (std::size_t index = 0; index < codec.values().size(); ++index) {
    const SettingInfo& setting = codec.info().settings[index];
    std::vector<std::uint64_t> values(codec.values().begin(), codec.values().end());
    for (const std::uint64_t value : {values[index] + 1, values[index] - 1}) {
      if (value < setting.min || value > setting.max) continue;
      values[index] = value;
      coding.codec = Codec(codec.info(), values);
      if (write_stream(coding, failure.trial.text) == failure.run.output) {
        misses.push_back(fmt::format("{}={}", setting.key, format_setting(setting, value)));
      }
    }
  }
  return misses;
}

std::string show(const Bytes& bytes, bool is_text) {
  if (bytes.empty()) return "0 bytes";
  return counted(bytes.size(), "byte") + ": " +
         (is_text ? literal(bytes, 100) : spaced_hex(bytes, 24));
}

std::string indented(const std::string& messages) {
  std::istringstream lines(messages);
  std::string result;
  for (std::string line; std::getline(lines, line);) result += "    " + printable(line) + "\n";
  return result;
}

}  // namespace

std::string new_failure_directory(const std::string& parent) {
  make_directories(parent);
  std::error_code error;
  for (int number = 1;; ++number) {
    const std::filesystem::path directory =
        std::filesystem::path(parent) / fmt::format("pmzip-failure-{}", number);
    if (std::filesystem::create_directory(directory, error)) return directory;
    if (error && error != std::errc::file_exists) {
      throw Trouble(printable(directory.string()) + ": " + error.message());
    }
  }
}

Finding::Finding(const Subject& subject, Failure failure, std::size_t first_size, Place place,
                 std::vector<conformance::Suspect> suspects)
    : subject_(subject),
      failure_(std::move(failure)),
      first_size_(first_size),
      place_(std::move(place)),
      suspects_(std::move(suspects)) {
  // To fail on a bad stream alone is to lack the rule that rejects it, whatever else is likely.
  if (failure_.trial.fault) {
    std::ranges::stable_partition(suspects_, [&](const conformance::Suspect& suspect) {
      const reference::Rule& rule = *suspect.here.rule;
      return rule.kind == reference::RuleKind::rejection && !conformance::is_routine(rule);
    });
  }
  if (failure_.kind == Kind::bad_archive) suspects_.clear();
  if (suspects_.size() > kMostSuspects) suspects_.resize(kMostSuspects);
}

void Finding::save(const std::string& directory) {
  // The failure that was saved here before shrinking may have had an output.
  std::error_code ignored;
  std::filesystem::remove(directory + "/actual", ignored);
  const Trial& trial = failure_.trial;
  write_file(directory + "/input", given());
  if (trial.coding.sample) write_file(directory + "/dictionary", *trial.coding.sample);
  const bool archiver = subject_.archive && trial.role == Role::encoder;
  if (!trial.fault) {
    write_file(directory + "/expected",
               archiver ? archive_of(*subject_.archive, trial) : trial.expected());
  }
  const std::optional<Bytes>& actual =
      archiver && failure_.archive ? failure_.archive : failure_.run.output;
  if (actual) write_file(directory + "/actual", *actual);
  directory_ = directory;
}

const Bytes& Finding::given() const {
  return subject_.role == Role::decoder && failure_.archive ? *failure_.archive
                                                            : failure_.trial.input();
}

std::string Finding::summary() const {
  const Run& run = failure_.run;
  switch (failure_.kind) {
    case Kind::different_stream:
      return "writes a different stream";
    case Kind::wrong_text:
      return fmt::format("gives a wrong text, from byte {}", place_.offset.value_or(0));
    case Kind::refused_good_input:
      return fmt::format("refuses a valid {}, with exit status {}",
                         subject_.role == Role::encoder ? "text" : "stream", run.number);
    case Kind::accepted_bad_stream:
      return "accepts a bad stream";
    case Kind::no_output:
      return "exits with status 0 but leaves no file at {out}";
    case Kind::crash:
      if (run.end == Run::End::exit) return fmt::format("crashes, with exit status {}", run.number);
      return fmt::format("crashes, with signal {} ({})", run.number, strsignal(run.number));
    case Kind::hang:
      return fmt::format("hangs: it was stopped at the time limit of {:g} s",
                         subject_.time_limit(failure_.trial));
    case Kind::bad_archive:
      return "writes a wrong archive: " + printable(failure_.complaint);
    case Kind::flood:
      break;
  }
  return "writes without end: it was stopped 64 MiB past the expected output";
}

std::string Finding::headline() const {
  std::string text = fmt::format("FAILED: the {} {}.\n", role_name(subject_.role), summary());
  if (suspects_.empty()) return text;
  const reference::Rule& rule = *suspects_[0].here.rule;
  return text + fmt::format("Likeliest cause: {}, rule {}:\n  {}\n", cite(rule.section), rule.name,
                            rule.summary);
}

std::string Finding::describe_suspects() const {
  if (suspects_.empty()) return "";
  Table table("llrrr");
  table.add({"rule", "section", "times", "last at", "in passing inputs"});
  for (const conformance::Suspect& suspect : suspects_) {
    table.add({std::string(suspect.here.rule->name), std::string(suspect.here.rule->section),
               std::to_string(suspect.here.count), std::to_string(suspect.here.last_offset),
               suspect.passes == 0 ? "none" : std::to_string(suspect.passes)});
  }
  return "\n  Suspects among the rules that applied up to there, the likeliest first:\n\n" +
         table.text("  ");
}

Table Finding::origin() const {
  const Trial& trial = failure_.trial;
  Table facts("ll");
  facts.add({"found on", printable(trial.origin)});
  if (trial.input().size() < first_size_) facts.add({"shrunk from", counted(first_size_, "byte")});
  facts.add({"codec", trial.coding.codec.to_string()});
  if (trial.coding.sample) facts.add({"dictionary", show(*trial.coding.sample, true)});
  if (const auto limit = trial.coding.limit) facts.add({"limit", std::to_string(*limit)});
  if (trial.coding.block_size != kDefaultBlockSize) {
    facts.add({"block size", std::to_string(trial.coding.block_size)});
  }
  return facts;
}

Table Finding::facts() const {
  const Trial& trial = failure_.trial;
  const bool encoder = trial.role == Role::encoder;
  Table facts = origin();
  if (!encoder && trial.coding.format == Format::raw) {
    facts.add({"size", std::to_string(trial.size)});
  }
  facts.add({subject_.archive && !encoder ? "its stream" : "input", show(trial.input(), encoder)});
  facts.add({"expected", trial.fault ? "a rejection, for " + describe(*trial.fault)
                                     : show(trial.expected(), !encoder)});
  if (failure_.run.output) facts.add({"yours", show(*failure_.run.output, !encoder)});
  if (const std::vector<std::string> misses = near_misses(failure_); !misses.empty()) {
    facts.add({"hint", "the reference writes your stream with " + joined(misses, " or ")});
  }
  return facts;
}

// Empty if the saved files' names are not safe in the user's command.
std::string Finding::repeat_command() const {
  if (!directory_ || !is_inert(*directory_)) return "";
  const std::string in = *directory_ + "/input";
  const std::string out = *directory_ + "/actual";
  const CommandLine& command = subject_.command;
  std::string line = command.filled(in, out, failure_.trial.coding, failure_.trial.size,
                                    *directory_ + "/dictionary");
  if (command.has("{in}") && command.has("{out}")) return line;
  return fmt::format("({}){}{}", line, command.has("{in}") ? "" : " < " + in,
                     command.has("{out}") ? "" : " > " + out);
}

std::string Finding::trace_command() const {
  const Trial& trial = failure_.trial;
  const Format format = subject_.archive.value_or(trial.coding.format);
  const bool bare = format == Format::raw || format == Format::message;
  // A frame's steps are read from the frame, which holds its block size.
  const bool from_text = trial.role == Role::encoder && bare;
  const bool from_expected = trial.role == Role::encoder && !bare;
  std::string line = from_text ? "pmzip-oracle trace" : "pmzip-oracle trace -d";
  line += bare ? " -m " + trial.coding.codec.to_string()
               : fmt::format(" --format {}", format_name(format));
  if (format == Format::raw && !from_text) line += fmt::format(" --size {}", trial.size);
  if (const auto limit = trial.coding.limit) line += fmt::format(" --limit {}", *limit);
  const auto saved = [&](const char* name) {
    const std::string file = directory_.value_or("") + name;
    return shell_word(file[0] == '-' ? "./" + file : file);
  };
  if (trial.coding.sample) line += " -D " + saved("/dictionary");
  return line + " " + saved(from_expected ? "/expected" : "/input");
}

std::string Finding::first_words() const {
  Table facts = origin();
  facts.add({"input", counted(failure_.trial.input().size(), "byte")});
  if (place_.offset) facts.add({"goes wrong", fmt::format("at offset {}", *place_.offset)});
  if (directory_) facts.add({"saved in", printable(*directory_)});
  return headline() + "\n" + facts.text("  ") + "\nNarrowing it down with more runs...\n\n";
}

std::string Finding::text() const {
  const Divergence& divergence = place_.divergence;
  std::string text = headline() + "\n" + facts().text("  ");
  if (!failure_.run.messages.empty()) text += "\n  It printed:\n" + indented(failure_.run.messages);
  const std::string steps = describe(divergence, "yours");
  if (!steps.empty()) {
    const bool located = divergence.bit || divergence.expected;
    text += (located ? "\n" : "\n  The reference's last steps:\n\n") + steps;
  }
  text += describe_suspects();
  if (!directory_) return text;

  Table next("ll");
  next.add({"saved in", printable(*directory_)});
  if (const std::string line = repeat_command(); !line.empty()) {
    next.add({"to repeat", printable(line)});
  }
  next.add({"every step", printable(trace_command())});
  return text + "\n" + next.text("  ");
}

Json Finding::json() const {
  const Trial& trial = failure_.trial;
  const Run& run = failure_.run;
  Json suspects = Json::array();
  for (const conformance::Suspect& suspect : suspects_) {
    Json item = to_json(*suspect.here.rule);
    item.set("times", suspect.here.count);
    item.set("last_offset", suspect.here.last_offset);
    item.set("passing_inputs", suspect.passes);
    suspects.push(std::move(item));
  }
  const auto number_if = [&](Run::End end) { return run.end == end ? Json(run.number) : Json(); };
  return Json::object(
      {{"kind", kKindNames.at(static_cast<std::size_t>(failure_.kind))},
       {"message", fmt::format("the {} {}", role_name(trial.role), summary())},
       {"suspects", std::move(suspects)},
       {"found_on", trial.origin},
       {"codec", trial.coding.codec.to_string()},
       {"size", trial.size},
       {"dictionary", trial.coding.sample ? Json(hex(*trial.coding.sample)) : Json()},
       {"limit", trial.coding.limit},
       {"shrunk_from", first_size_},
       {"input", hex(given())},
       {"expected", trial.fault ? Json() : Json(hex(trial.expected()))},
       {"actual", run.output ? Json(hex(*run.output)) : Json()},
       {"exit_status", number_if(Run::End::exit)},
       {"signal", number_if(Run::End::signal)},
       {"printed", run.messages},
       {"divergence", to_json(place_.divergence)},
       {"same_as_with", near_misses(failure_)},
       {"saved_in", directory_}});
}

}  // namespace pmzip::oracle
