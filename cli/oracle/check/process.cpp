#include "cli/oracle/check/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "cli/oracle/support/files.hpp"
#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {
namespace {

constexpr std::size_t kLongestMessages = 2000;

// Holds back the signals that end this program, so that it can first clean up. One that has
// arrived takes effect when the guard goes.
class SignalGuard {
 public:
  SignalGuard() {
    // If SIGCHLD were ignored, the child's status would be thrown away.
    std::signal(SIGCHLD, SIG_DFL);
    sigemptyset(&held_);
    sigaddset(&held_, SIGCHLD);
    for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) {
      struct sigaction action {};
      sigaction(number, nullptr, &action);
      if (action.sa_handler != SIG_IGN) sigaddset(&held_, number);
    }
    sigprocmask(SIG_BLOCK, &held_, &before_);
  }
  SignalGuard(const SignalGuard&) = delete;
  SignalGuard& operator=(const SignalGuard&) = delete;
  ~SignalGuard() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

  const sigset_t& mask_before() const { return before_; }

  // Returns early when a child ends.
  void wait_a_moment() const {
    constexpr timespec kMoment{.tv_sec = 0, .tv_nsec = 20'000'000};
    const int number = sigtimedwait(&held_, nullptr, &kMoment);
    if (number <= 0 || number == SIGCHLD) return;
    std::raise(number);
    throw Trouble("interrupted");
  }

 private:
  sigset_t held_{};
  sigset_t before_{};
};

// A private directory with an inert name. TMPDIR is passed over if its own name is not inert.
class Scratch {
 public:
  explicit Scratch(Suffixes suffixes) : suffixes_(std::move(suffixes)) {
    const char* preferred = std::getenv("TMPDIR");
    for (const char* parent : {preferred == nullptr ? "" : preferred, "/tmp", "/var/tmp"}) {
      path_ = std::string(parent) + "/pmzip-check-XXXXXX";
      if (parent[0] == '/' && is_inert(path_) && mkdtemp(path_.data()) != nullptr) return;
    }
    throw Trouble(
        "cannot make a temporary directory: set TMPDIR to a writable one whose path has only "
        "letters, digits and _-./");
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::string in() const { return path_ + "/in" + suffixes_.in; }
  std::string out() const { return path_ + "/out" + suffixes_.out; }
  std::string dictionary() const { return path_ + "/dictionary"; }
  std::string messages() const { return path_ + "/messages"; }

 private:
  Suffixes suffixes_;
  std::string path_;
};

class ProcessGroup {
 public:
  // `files` become standard input, output and error.
  ProcessGroup(std::string line, const std::array<std::string, 3>& files, const sigset_t& mask) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int descriptor = 0; descriptor < 3; ++descriptor) {
      const int flags = descriptor == STDIN_FILENO ? O_RDONLY : O_WRONLY | O_CREAT | O_APPEND;
      posix_spawn_file_actions_addopen(&actions, descriptor, files[descriptor].c_str(), flags,
                                       0600);
    }
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, &mask);

    std::string shell = "/bin/sh";
    std::string flag = "-c";
    const std::array<char*, 4> arguments{shell.data(), flag.data(), line.data(), nullptr};
    const int error =
        posix_spawn(&leader_, shell.c_str(), &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw Trouble(std::string("cannot start /bin/sh: ") + std::strerror(error));
  }
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  ~ProcessGroup() {
    kill(-leader_, SIGKILL);
    kill(leader_, SIGKILL);
    waitpid(leader_, nullptr, 0);
  }

  // The leader is not yet reaped, so that no other group can take its number before the kill.
  std::optional<Run> ending() const {
    siginfo_t info{};
    waitid(P_PID, leader_, &info, WEXITED | WNOHANG | WNOWAIT);
    if (info.si_pid == 0) return std::nullopt;
    if (info.si_code != CLD_EXITED) return Run{Run::End::signal, info.si_status};
    // This is how the shell tells that a signal ended its child.
    const bool by_signal = info.si_status > 128 && info.si_status < 128 + 32;
    if (by_signal) return Run{Run::End::signal, info.si_status - 128};
    return Run{Run::End::exit, info.si_status};
  }

 private:
  pid_t leader_ = 0;
};

std::optional<std::uint64_t> regular_size(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return status.st_size;
}

Run await(const ProcessGroup& group, const SignalGuard& signals, const Scratch& scratch,
          RunLimits limits) {
  const auto start = std::chrono::steady_clock::now();
  for (;; signals.wait_a_moment()) {
    const std::optional<Run> run = group.ending();
    if (std::max(regular_size(scratch.out()), regular_size(scratch.messages())) > limits.bytes) {
      return {Run::End::flood};
    }
    if (run) return *run;
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    if (spent.count() > limits.seconds) return {Run::End::timeout};
  }
}

}  // namespace

Run run_command(const CommandLine& command, ByteView input, const Coding& coding,
                std::uint64_t size, RunLimits limits, const Suffixes& suffixes) {
  const SignalGuard signals;
  const Scratch scratch(suffixes);
  write_file(scratch.in(), input);
  if (coding.sample && command.has("{dictionary}"))
    write_file(scratch.dictionary(), *coding.sample);
  const std::array<std::string, 3> files{command.has("{in}") ? "/dev/null" : scratch.in(),
                                         command.has("{out}") ? scratch.messages() : scratch.out(),
                                         scratch.messages()};
  const std::string line =
      command.filled(scratch.in(), scratch.out(), coding, size, scratch.dictionary());
  Run run = await(ProcessGroup(line, files, signals.mask_before()), signals, scratch, limits);
  if (run.end == Run::End::flood) return run;

  if (regular_size(scratch.out())) run.output = read_file(scratch.out());
  if (regular_size(scratch.messages())) {
    const Bytes messages = read_file(scratch.messages());
    const ByteView tail = ByteView(messages).last(std::min(messages.size(), kLongestMessages));
    run.messages.assign(tail.begin(), tail.end());
  }
  return run;
}

}  // namespace pmzip::oracle
