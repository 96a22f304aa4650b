// Runs a decompressor and grep on each file, and sums up their statuses as one grep would.

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <sstream>

#include "cli/pmzip/companions/child.hpp"
#include "cli/pmzip/companions/companions.hpp"
#include "cli/pmzip/companions/grep_flags.hpp"
#include "cli/pmzip/files/output.hpp"
#include "cli/support/flag_parser.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip::cli {
namespace {

constexpr std::string_view kGrepHelp = R"(Usage: pmzgrep [OPTION]... PATTERNS [FILE]...
Search each FILE with grep, decompressed if it is compressed.
With no FILE, or when FILE is -, read standard input.
The options are those of GNU grep, but for those that choose files, such as -r.
-D FILE or --dictionary=FILE names the dictionary of pmz files.
Exit status: 0 a line was selected, 1 none was, 2 error. 'man pmzgrep' tells more.
)";

constexpr int kSelected = 0;
constexpr int kNoneSelected = 1;
constexpr int kGrepTrouble = 2;

// As in xzgrep, so that a folder of mixed logs can be searched at once.
Command decompressor_for(const std::string& path, const GrepRequest& request) {
  constexpr auto kOthers =
      std::to_array<std::pair<std::string_view, const char*>>({{".gz", "gzip"},
                                                               {".tgz", "gzip"},
                                                               {".Z", "gzip"},
                                                               {".bz2", "bzip2"},
                                                               {".xz", "xz"},
                                                               {".txz", "xz"},
                                                               {".lzma", "xz"},
                                                               {".zst", "zstd"}});
  for (const auto& [suffix, program] : kOthers) {
    if (path.ends_with(suffix)) return {program, "-dcf", "--", path};
  }
  Command command{own_path(), request.hides_file_errors ? "-dcfqq" : "-dcfq", "--format=auto"};
  if (request.dictionary) command.push_back("--dictionary=" + *request.dictionary);
  command.insert(command.end(), {"--", path});
  return command;
}

Command grep_program() {
  const char* const chosen = std::getenv("GREP");
  std::istringstream words(chosen == nullptr ? "" : chosen);
  Command command;
  for (std::string word; words >> word;) command.push_back(word);
  return command.empty() ? Command{"grep"} : command;
}

/// Each grep reads the patterns anew, which it could not do from a pipe.
Descriptor copy_in_memory(const std::string& path) {
  Input input(path, {});
  Descriptor copy(memfd_create("patterns", 0));
  if (!copy) fail(path, with_errno("cannot copy"));
  Bytes piece(64 * kKiB);
  while (const std::size_t count = input.read(piece)) {
    if (!write_all(copy.get(), std::span(piece).first(count)))
      fail(path, with_errno("cannot copy"));
  }
  return copy;
}

/// Asked beforehand, or -c and -L would report on a file that is not there.
void require_readable(const std::string& path) {
  if (path == kStandardStream) return;
  FileStatus status{};
  if (stat(path.c_str(), &status) != 0 || access(path.c_str(), R_OK) != 0) {
    fail(path, with_errno("cannot open"));
  }
  if (S_ISDIR(status.st_mode)) fail(path, "is a directory");
}

bool ended_by_closed_pipe(int status) { return WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE; }

class Search {
 public:
  explicit Search(const GrepRequest& request) : request_(request), grep_(grep_program()) {
    grep_.insert(grep_.end(), request.flags.begin(), request.flags.end());
    for (const std::string& path : request.pattern_files) {
      pattern_files_.push_back(copy_in_memory(path));
      grep_.push_back(fmt::format("--file=/dev/fd/{}", pattern_files_.back().get()));
    }
    if (request.stops_at_a_match) grep_.emplace_back("-q");
    grep_.emplace_back(request.shows_names.value_or(request.files.size() > 1) ? "-H" : "-h");
  }

  int run() {
    bool selected = false;
    for (const std::string& path : request_.files) {
      const int status = search(path);
      // grep reads a pipe, so its own trouble lies in the patterns or the output, and would recur.
      if (status >= kGrepTrouble) return kGrepTrouble;
      if (status == kSelected && request_.stops_at_a_match) return kSelected;
      selected = selected || status == kSelected;
    }
    if (has_bad_file_) return kGrepTrouble;
    return selected ? kSelected : kNoneSelected;
  }

 private:
  /// Returns grep's exit status.
  int search(const std::string& path) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail(path, with_errno("cannot make a pipe"));
    Descriptor reading(ends[0]);
    const std::optional<pid_t> decompressor = start_decompressor(path, Descriptor(ends[1]));
    if (!decompressor) return kNoneSelected;

    Command command = grep_;
    command.push_back("--label=" + (path == kStandardStream ? request_.label_of_stdin : path));
    const pid_t grep = start_child(std::move(command), reading.get(), STDOUT_FILENO);
    reading = Descriptor();
    const int verdict = wait_for_child(grep);
    if (ended_by_closed_pipe(verdict)) std::raise(SIGPIPE);
    // With -l, -m or -q, grep may stop reading early, which is no fault of the file.
    const int decoding = wait_for_child(*decompressor);
    if (decoding != 0 && !ended_by_closed_pipe(decoding)) has_bad_file_ = true;
    return WIFEXITED(verdict) ? WEXITSTATUS(verdict) : kGrepTrouble;
  }

  std::optional<pid_t> start_decompressor(const std::string& path, const Descriptor& output) {
    try {
      require_readable(path);
      return start_child(decompressor_for(path, request_), STDIN_FILENO, output.get());
    } catch (const Problem& problem) {
      if (!request_.hides_file_errors) complain_as("pmzgrep", problem.what());
      has_bad_file_ = true;
      return std::nullopt;
    }
  }

  const GrepRequest& request_;
  Command grep_;
  std::vector<Descriptor> pattern_files_;
  bool has_bad_file_ = false;
};

}  // namespace

int run_pmzgrep(std::vector<std::string> words) {
  try {
    occupy_standard_descriptors();
    const GrepRequest request = parse_grep_arguments(std::move(words));
    if (!request.wants_help && !request.wants_version) return Search(request).run();
    print(request.wants_help ? std::string(kGrepHelp)
                             : fmt::format("pmzgrep (pmzip) {}\n", version()));
    return 0;
  } catch (const UsageError& error) {
    complain_as("pmzgrep", error.what());
    complain_as("pmzgrep", "try 'pmzgrep --help'");
  } catch (const std::exception& error) {
    complain_as("pmzgrep", error.what());
  }
  return kGrepTrouble;
}

}  // namespace pmzip::cli
