#pragma once

#include <optional>
#include <string>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

// Sizes and offsets are as typed.
struct TraceOptions {
  std::optional<std::string> codec;
  std::string file;
  bool decode = false;
  std::optional<std::string> format;
  std::optional<std::string> size;
  std::optional<std::string> entry;
  std::optional<std::string> actual;
  std::string from = "0";
  std::optional<std::string> length;
  bool all_rules = false;
  bool json = false;
  std::optional<std::string> dictionary;
  std::optional<std::string> limit;
};

Status run_trace(const TraceOptions& options);

}  // namespace pmzip::oracle
