#pragma once

#include <unistd.h>

#include <cstdio>
#include <string>

namespace pmzip::oracle {

// A line on standard error that tells how far the work is. A terminal sees it rewritten in place;
// anything else sees nothing, or with `always` a line for each update.
class Progress {
 public:
  explicit Progress(bool always = false) : always_(always) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void show(const std::string& line) const {
    constexpr int kWidth = 79;
    if (terminal_) {
      std::fprintf(stderr, "\r%.*s\x1b[K", kWidth, line.c_str());
    } else if (always_) {
      std::fprintf(stderr, "%s\n", line.c_str());
    }
  }

  void clear() const {
    if (terminal_) std::fputs("\r\x1b[K", stderr);
  }

 private:
  bool always_;
  bool terminal_ = isatty(STDERR_FILENO) == 1;
};

}  // namespace pmzip::oracle
