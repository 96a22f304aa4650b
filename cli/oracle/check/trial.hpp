#pragma once

#include <optional>
#include <string>

#include "cli/oracle/check/process.hpp"
#include "conformance/cases/profile.hpp"

namespace pmzip::oracle {

enum class Role { encoder, decoder };

std::string_view role_name(Role role);
reference::RuleSide side_of(Role role);
bool applies(Role role, const reference::Rule& rule);

// One input for an encoder or a decoder, with what the reference makes of it.
struct Trial {
  enum class Source { vector, rule_case, generated, file, filling_file, sample };
  static constexpr std::size_t kSources = 6;
  // What an archive made of the trial.
  enum class Fate { as_planned, other_settings, no_stream };

  // A text, and the reference's stream of it. With `rules`, it gets its profile too.
  static Trial of_text(Role role, const Coding& coding, Bytes text,
                       const reference::Rules& rules = {});
  // Any stream, for a decoder. Gives nothing if it decodes to far more than `size` bytes.
  static std::optional<Trial> of_stream(const Coding& coding, Bytes stream, std::uint64_t size);

  const Bytes& input() const { return role == Role::encoder ? text : stream; }
  const Bytes& expected() const { return role == Role::encoder ? stream : text; }

  // The size to give the reference's decoder. Only a raw stream does not hold its own.
  std::uint64_t read_limit() const { return coding.format == Format::raw ? size : kMaxRawSize; }

  // How much a model must get through, with the sample.
  std::uint64_t bytes_to_learn() const {
    return text.size() + (coding.sample ? coding.sample->size() : 0);
  }

  // Has the reference do what the subject must, and name the rules.
  void replay(const reference::RuleListener& on_rule) const;
  const conformance::Profile& need_profile(const reference::Rules& rules);

  Role role;
  Coding coding;
  Bytes text;
  Bytes stream;
  // The value of {size}.
  std::uint64_t size = 0;
  // Whether `stream` is what an encoder makes of `text`.
  bool canonical = false;
  // Why a decoder must reject `stream`.
  std::optional<Fault> fault;
  // Where the trial comes from, in words.
  std::string origin;
  Source source = Source::generated;
  std::optional<conformance::Profile> profile;
  Fate fate = Fate::as_planned;
};

struct Failure {
  enum class Kind {
    different_stream,
    wrong_text,
    refused_good_input,
    accepted_bad_stream,
    no_output,
    crash,
    hang,
    flood,
    bad_archive,
  };

  // Whether the run went on until a limit stopped it.
  bool is_slow() const { return kind == Kind::hang || kind == Kind::flood; }

  Kind kind;
  Trial trial;
  // An archiver's output is the stream in its archive.
  Run run;
  // The archive that the subject was given or wrote, and what is wrong with it for `bad_archive`.
  std::optional<Bytes> archive;
  std::string complaint;
};

// Someone's encoder or decoder.
struct Subject {
  Role role;
  CommandLine command;
  // For a short text.
  double timeout = 0;
  // If set, the only exit status that rejects a stream; any other but 0 is a crash.
  std::optional<int> reject_status;
  // Set for an archiver or an unarchiver.
  std::optional<Format> archive;

  // In seconds. It grows with the text, so that slow is not taken for hung.
  double time_limit(const Trial& trial) const;
  // Throws `Trouble` if the shell cannot start the command. Sets the trial's fate.
  std::optional<Failure> judge(Trial& trial) const;
};

}  // namespace pmzip::oracle
