#include "cli/pmzip/companions/child.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <csignal>

#include "cli/pmzip/files/descriptor.hpp"
#include "cli/pmzip/messages/report.hpp"
#include "cli/support/printable.hpp"

namespace pmzip::cli {
namespace {

std::vector<char*> argv_of(Command& command) {
  std::vector<char*> argv(command.size() + 1);
  std::ranges::transform(command, argv.begin(), [](std::string& word) { return word.data(); });
  return argv;
}

}  // namespace

std::string own_path() {
  std::array<char, PATH_MAX> path{};
  const ssize_t length = readlink("/proc/self/exe", path.data(), path.size());
  return length > 0 ? std::string(path.data(), length) : "pmzip";
}

pid_t start_child(Command command, int input, int output) {
  // Whoever started us may ignore these. A child must end quietly once nobody reads its output,
  // and leave its status behind.
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGCHLD, SIG_DFL);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, command[0].c_str(), &actions, nullptr, argv_of(command).data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == 0) return child;
  errno = error;
  fail(command[0], with_errno("cannot run"));
}

int wait_for_child(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) fail("waitpid", with_errno("cannot wait"));
  }
  return status;
}

void become(Command command) {
  execvp(command[0].c_str(), argv_of(command).data());
  fail(command[0], with_errno("cannot run"));
}

void complain_as(std::string_view program, std::string_view message) {
  write_all(STDERR_FILENO, bytes_of(fmt::format("{}: {}\n", program, printable(message))));
}

}  // namespace pmzip::cli
