#include "cli/pmzip/messages/report.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "cli/pmzip/files/descriptor.hpp"
#include "cli/pmzip/messages/display.hpp"

namespace pmzip::cli {
namespace {

constexpr int kErrorVerbosity = -1;
constexpr int kWarningVerbosity = 0;
constexpr int kNoteVerbosity = 1;

std::string about(std::string_view name, std::string_view cause) {
  return fmt::format("{}: {}", name.empty() ? "''" : printable(name), printable(cause));
}

}  // namespace

Problem::Problem(Kind kind, std::string_view name, std::string_view cause)
    : std::runtime_error(about(name, cause)), kind_(kind), cause_start_(about(name, "").size()) {}

void fail(std::string_view name, std::string_view cause) {
  throw Problem(Problem::Kind::error, name, cause);
}

void skip(std::string_view name, std::string_view cause) {
  throw Problem(Problem::Kind::warning, name, fmt::format("skipped: {}", cause));
}

std::string with_errno(std::string_view action) {
  return fmt::format("{}: {}", action, std::strerror(errno));
}

std::string cause_of(const Error& error) {
  return std::string(error.what()).substr(error_name(error.code()).size() + std::strlen(": "));
}

void Reporter::error(std::string_view message) {
  failed_ = true;
  print(kErrorVerbosity, message);
}

void Reporter::warn(std::string_view name, std::string_view cause) {
  report(Problem(Problem::Kind::warning, name, cause));
}

void Reporter::report(const Problem& problem) {
  if (problem.kind() != Problem::Kind::warning) return error(problem.what());
  warned_ = true;
  print(kWarningVerbosity, problem.what());
}

void Reporter::remark(std::string_view name, std::string_view message) const {
  print(kWarningVerbosity, about(name, message));
}

void Reporter::note(std::string_view name, std::string_view message) const {
  print(kNoteVerbosity, about(name, message));
}

int Reporter::exit_status() const {
  if (failed_) return 1;
  return warned_ && warnings_count_ ? 2 : 0;
}

void Reporter::print(int least_verbosity, std::string_view message) const {
  if (verbosity_ < least_verbosity) return;
  write_all(STDERR_FILENO, bytes_of(fmt::format("pmzip: {}\n", printable(message))));
}

}  // namespace pmzip::cli
