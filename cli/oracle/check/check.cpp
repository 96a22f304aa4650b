#include "cli/oracle/check/check.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include "cli/oracle/check/examination.hpp"

namespace pmzip::oracle {
namespace {

void print_now(std::FILE* file, const std::string& text) {
  fmt::print(file, "{}", text);
  std::fflush(file);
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
  Campaign campaign(options);
  forbid_core_dumps();

  Status status = Status::agreement;
  Json report = Json::object({{"ok", false}, {"format", options.format}, {"seed", campaign.seed}});
  const auto announce = [&](const std::string& words) {
    print_now(options.json ? stderr : stdout, words);
  };
  for (const Subject& subject : campaign.subjects) {
    Examination examination(subject, options, campaign, announce);
    const char* gap = &subject == campaign.subjects.data() ? "" : "\n";
    if (!options.json) print_now(stdout, gap + examination.introduction());
    status = std::max(status, examination.run());
    if (options.json) {
      report.set(role_name(subject.role), examination.json());
    } else {
      print_now(stdout, examination.verdict());
    }
  }
  report.set("ok", status == Status::agreement);
  if (options.json) fmt::print("{}\n", report.indented());
  return status;
}

}  // namespace pmzip::oracle
