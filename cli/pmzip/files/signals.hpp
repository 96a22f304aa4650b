#pragma once

#include <csignal>

namespace pmzip::cli {

/// From now on a fatal signal tidies up first, and then ends the program as it would have.
void handle_signals();

/// Has a fatal signal remove the file `name` in `directory`. A null name cancels that.
void remove_on_signal(int directory, const char* name);

/// Tells whether the cursor stands behind a progress bar, so that a fatal signal ends the line.
void end_line_on_signal(bool needed);

/// Whether SIGUSR1 has come since the last call.
bool take_status_request();

/// Holds back the fatal signals in this thread while it lives.
class SignalsHeld {
 public:
  SignalsHeld();
  SignalsHeld(const SignalsHeld&) = delete;
  ~SignalsHeld();

 private:
  sigset_t previous_{};
};

}  // namespace pmzip::cli
