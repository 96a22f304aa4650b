#include "pmzip/error.hpp"

#include <array>

namespace pmzip {
namespace {

struct ErrorText {
  ErrorCode code;
  std::string_view name;
  std::string_view message;
};

ErrorText text_of(ErrorCode code) {
#define PMZIP_TEXT(number, name, c_name, message) ErrorText{ErrorCode::name, #name, message},
  static constexpr std::array kTexts{PMZIP_ERROR_LIST(PMZIP_TEXT)};
#undef PMZIP_TEXT
  for (const ErrorText& text : kTexts) {
    if (text.code == code) return text;
  }
  return {code, "unknown", "the error code is not known"};
}

}  // namespace

std::string_view error_name(ErrorCode code) { return text_of(code).name; }

std::string_view error_message(ErrorCode code) { return text_of(code).message; }

Error::Error(ErrorCode code) : Error(code, std::string(error_message(code))) {}

Error::Error(ErrorCode code, const std::string& cause)
    : std::runtime_error(std::string(error_name(code)) + ": " + cause), code_(code) {}

}  // namespace pmzip
