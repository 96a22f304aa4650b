#include "cli/pmzip/files/signals.hpp"

#include <unistd.h>

#include <array>
#include <atomic>

namespace pmzip::cli {
namespace {

using SignalAction = struct sigaction;

constexpr std::array kFatalSignals{SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                   SIGPIPE, SIGALRM, SIGUSR2, SIGXCPU};

std::atomic<int> doomed_directory{-1};
std::atomic<const char*> doomed_name{nullptr};
std::atomic<bool> line_is_open{false};
std::atomic<bool> status_requested{false};

sigset_t fatal_signals() {
  sigset_t set;
  sigemptyset(&set);
  for (const int number : kFatalSignals) sigaddset(&set, number);
  return set;
}

// Does not wait for the coder, which may be minutes from the end of its block.
void tidy_and_die(int number) {
  if (const char* name = doomed_name) unlinkat(doomed_directory, name, 0);
  if (line_is_open) {
    [[maybe_unused]] const ssize_t count = write(STDERR_FILENO, "\n", 1);
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

void set_handler(int number, void (*handler)(int)) {
  SignalAction action{};
  sigaction(number, nullptr, &action);
  if (action.sa_handler == SIG_IGN) return;  // as under nohup
  action.sa_handler = handler;
  action.sa_mask = fatal_signals();
  action.sa_flags = SA_RESTART;
  sigaction(number, &action, nullptr);
}

}  // namespace

void handle_signals() {
  for (const int number : kFatalSignals) set_handler(number, tidy_and_die);
  set_handler(SIGUSR1, [](int) { status_requested = true; });
  // A write past the limit on file size then fails like one to a full disk.
  set_handler(SIGXFSZ, SIG_IGN);
}

void remove_on_signal(int directory, const char* name) {
  doomed_directory = directory;
  doomed_name = name;
}

void end_line_on_signal(bool needed) { line_is_open = needed; }

bool take_status_request() { return status_requested.exchange(false); }

SignalsHeld::SignalsHeld() {
  const sigset_t held = fatal_signals();
  pthread_sigmask(SIG_BLOCK, &held, &previous_);
}

SignalsHeld::~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

}  // namespace pmzip::cli
