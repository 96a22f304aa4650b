#pragma once

#include "cli/oracle/support/arguments.hpp"
#include "cli/oracle/support/status.hpp"

// Each is in its folder's arguments.cpp. It declares and reads its arguments, and then runs.
namespace pmzip::oracle {

Status verify_command(Arguments& arguments);
Status stats_command(Arguments& arguments);
Status trace_command(Arguments& arguments);
Status check_command(Arguments& arguments);
Status vectors_command(Arguments& arguments);
Status paper_command(Arguments& arguments);
Status explain_command(Arguments& arguments);
Status rules_command(Arguments& arguments);

}  // namespace pmzip::oracle
