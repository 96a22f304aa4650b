#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "pmzip/error.hpp"

namespace pmzip::cli {

/// Ends the work on one file.
class Problem : public std::runtime_error {
 public:
  enum class Kind {
    warning,
    error,
    fatal,  ///< an error that every later file would meet too
  };

  Problem(Kind kind, std::string_view name, std::string_view cause);
  Kind kind() const { return kind_; }
  /// `what` without the file's name.
  std::string cause() const { return what() + cause_start_; }

 private:
  Kind kind_;
  std::size_t cause_start_;
};

[[noreturn]] void fail(std::string_view name, std::string_view cause);
[[noreturn]] void skip(std::string_view name, std::string_view cause);

/// `action`, and the reason in errno why it failed.
std::string with_errno(std::string_view action);

/// The library's message without the error's name.
std::string cause_of(const Error& error);

/// Prints messages as the verbosity allows, and remembers the exit status that they amount to.
class Reporter {
 public:
  explicit Reporter(int verbosity = 0, bool warnings_count = true)
      : verbosity_(verbosity), warnings_count_(warnings_count) {}

  void error(std::string_view message);
  void warn(std::string_view name, std::string_view cause);
  void report(const Problem& problem);
  /// Shown as a warning is, but leaves the exit status alone.
  void remark(std::string_view name, std::string_view message) const;
  /// Printed only with --verbose.
  void note(std::string_view name, std::string_view message) const;

  int exit_status() const;

 private:
  void print(int least_verbosity, std::string_view message) const;

  int verbosity_;
  bool warnings_count_;
  bool failed_ = false;
  bool warned_ = false;
};

}  // namespace pmzip::cli
