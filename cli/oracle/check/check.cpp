#include "cli/oracle/check/check.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <charconv>

#include "cli/oracle/check/finding.hpp"
#include "cli/oracle/check/plan.hpp"
#include "cli/oracle/check/shrink.hpp"
#include "cli/oracle/support/files.hpp"
#include "common/text.hpp"

namespace pmzip::oracle {
namespace {

std::uint64_t read_number(std::string_view option, const std::string& typed, std::uint64_t min = 0,
                          std::uint64_t max = UINT64_MAX) {
  const std::optional<std::uint64_t> value = parse_digits(typed);
  if (value && *value >= min && *value <= max) return *value;
  throw Trouble(fmt::format("{} cannot be {}; give a whole number{}", option, quote(typed),
                            max == UINT64_MAX ? "" : fmt::format(" from {} to {}", min, max)));
}

double read_timeout(const std::string& typed) {
  double seconds = 0;
  const char* end = typed.data() + typed.size();
  if (std::from_chars(typed.data(), end, seconds).ptr == end && seconds > 0) return seconds;
  throw Trouble(fmt::format("--timeout cannot be {}; give seconds, more than 0", quote(typed)));
}

// What the encoder's and the decoder's examinations share.
struct Campaign {
  explicit Campaign(const CheckOptions& options)
      : cases(read_number("--cases", options.cases)),
        seed(read_number("--seed", options.seed, 0, UINT32_MAX)),
        shrink_runs(read_number("--shrink-runs", options.shrink_runs)),
        max_size(parse_size(options.max_size)),
        save(options.save) {
    if (max_size > kMaxRawSize) throw Trouble("--max-size is at most " + format_size(kMaxRawSize));
    for (const std::string& name : options.files) files.emplace_back(name, read_file(name));
  }

  std::uint64_t cases;
  std::uint64_t seed;
  std::uint64_t shrink_runs;
  std::uint64_t max_size;
  std::string save;
  std::vector<std::pair<std::string, Bytes>> files;
};

// Tries one encoder or decoder until it first fails.
class Examination {
 public:
  Examination(Subject subject, const CheckOptions& options, const Campaign& campaign)
      : subject_(std::move(subject)),
        plan_(subject_, options.codec, parse_format(options.format), options.exact),
        campaign_(campaign) {}

  std::string_view role() const { return role_name(subject_.role); }

  Status run() {
    std::optional<Failure> failure = first_failure();
    if (failure) {
      const std::size_t first_size = failure->trial.input().size();
      finding_.emplace(
          subject_,
          shrink(subject_, std::move(*failure), plan_.base(), campaign_.shrink_runs, progress_),
          first_size);
    }
    progress_.clear();
    if (!finding_) return Status::agreement;
    try {
      finding_->save(campaign_.save);
    } catch (const Trouble& trouble) {
      complain(std::string("cannot save the failure: ") + trouble.what());
      return Status::trouble;
    }
    return Status::difference;
  }

  std::string introduction() const {
    return fmt::format("Checking the {} on {} streams.\nSettings: {}.\n", role(),
                       format_name(plan_.base().format), plan_.describe_settings());
  }

  std::string verdict() const {
    if (finding_) return finding_->text();
    std::string text =
        fmt::format("The {} passed {}{} {}", role(), counted(vectors_, "vector"),
                    files_ > 0 ? "," : " and", counted(generated_, "generated input"));
    if (files_ > 0) text += " and " + counted(files_, "file");
    if (rejections_ > 0) text += fmt::format("; it rightly rejected {} of these", rejections_);
    text += ".\n";
    if (left_out_ > 0) {
      text += fmt::format("Not tried: {} at other settings.\n", counted(left_out_, "vector"));
    }
    return text;
  }

  Json json() const {
    const Json passed = Json::object({{"vectors", vectors_},
                                      {"generated", generated_},
                                      {"files", files_},
                                      {"rejections", rejections_}});
    return Json::object({{"ok", !finding_},
                         {"command", subject_.command.pattern()},
                         {"settings", plan_.settings_json()},
                         {"passed", passed},
                         {"vectors_not_tried", left_out_},
                         {"failure", finding_ ? finding_->json() : Json()}});
  }

 private:
  std::optional<Failure> first_failure() {
    Plan::VectorTrials vectors = plan_.vector_trials();
    left_out_ = vectors.left_out;
    for (Trial& trial : vectors.trials) {
      if (auto failure = attempt(std::move(trial), vectors_)) return failure;
    }
    for (std::uint64_t done = 0; done < campaign_.cases; ++done) {
      for (Trial& trial : plan_.generated_trials(campaign_.seed, done + 1, campaign_.max_size)) {
        if (auto failure = attempt(std::move(trial), generated_)) return failure;
      }
    }
    for (const auto& [name, text] : campaign_.files) {
      Trial trial = Trial::of_text(subject_.role, plan_.base(), text);
      trial.origin = "the file " + name;
      if (auto failure = attempt(std::move(trial), files_)) return failure;
    }
    return std::nullopt;
  }

  std::optional<Failure> attempt(Trial trial, std::uint64_t& passed) {
    progress_.show("Trying " + printable(trial.origin));
    const bool bad = trial.fault.has_value();
    std::optional<Failure> failure = subject_.judge(std::move(trial));
    if (failure) return failure;
    ++passed;
    if (bad) ++rejections_;
    return std::nullopt;
  }

  Subject subject_;
  Plan plan_;
  const Campaign& campaign_;
  Progress progress_;
  std::uint64_t vectors_ = 0;
  std::uint64_t generated_ = 0;
  std::uint64_t files_ = 0;
  std::uint64_t rejections_ = 0;
  std::size_t left_out_ = 0;
  std::optional<Finding> finding_;
};

std::vector<Subject> subjects_of(const CheckOptions& options) {
  const double timeout = read_timeout(options.timeout);
  std::optional<int> reject_status;
  if (options.reject_status) {
    reject_status =
        static_cast<int>(read_number("--reject-status", *options.reject_status, 1, 125));
  }
  std::vector<Subject> subjects;
  if (options.encoder) subjects.push_back({Role::encoder, CommandLine(*options.encoder), timeout});
  if (options.decoder) {
    subjects.push_back({Role::decoder, CommandLine(*options.decoder), timeout, reject_status});
  }
  if (subjects.empty()) throw Trouble("check needs --encoder COMMAND, --decoder COMMAND or both");
  return subjects;
}

// Shrinking a crash repeats it hundreds of times.
void forbid_core_dumps() {
  rlimit limit{};
  getrlimit(RLIMIT_CORE, &limit);
  limit.rlim_cur = 0;
  setrlimit(RLIMIT_CORE, &limit);
}

}  // namespace

Status run_check(const CheckOptions& options) {
  const std::vector<Subject> subjects = subjects_of(options);
  const Campaign campaign(options);
  forbid_core_dumps();

  Status status = Status::agreement;
  Json report = Json::object({{"ok", false}, {"format", options.format}, {"seed", campaign.seed}});
  for (const Subject& subject : subjects) {
    Examination examination(subject, options, campaign);
    if (!options.json) {
      fmt::print("{}{}", &subject == subjects.data() ? "" : "\n", examination.introduction());
      std::fflush(stdout);
    }
    status = std::max(status, examination.run());
    if (!options.json) fmt::print("{}", examination.verdict());
    report.set(examination.role(), examination.json());
  }
  report.set("ok", status == Status::agreement);
  if (options.json) fmt::print("{}\n", report.indented());
  return status;
}

}  // namespace pmzip::oracle
