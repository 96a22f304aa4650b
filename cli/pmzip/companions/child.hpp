#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <vector>

// Starts other programs from a list of words. No shell reads the words, so they may hold anything.
namespace pmzip::cli {

using Command = std::vector<std::string>;

/// The file of this program, so that a companion never runs another release from the PATH.
std::string own_path();

/// Starts `command` with these descriptors as its standard input and output. Throws a `Problem`.
pid_t start_child(Command command, int input, int output);

/// The child's status, as waitpid gives it.
int wait_for_child(pid_t child);

/// Replaces this process with `command`, or throws a `Problem`.
[[noreturn]] void become(Command command);

/// Prints "program: message" on standard error.
void complain_as(std::string_view program, std::string_view message);

}  // namespace pmzip::cli
