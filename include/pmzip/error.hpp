#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "pmzip/error_list.h"
#include "pmzip/export.h"

namespace pmzip {

enum class ErrorCode {
#define PMZIP_ENUMERATOR(number, name, c_name, message) name = (number),
  PMZIP_ERROR_LIST(PMZIP_ENUMERATOR)
#undef PMZIP_ENUMERATOR
};

/// The name that the specs use, such as "bad_index". Both texts end in a zero byte.
PMZIP_API std::string_view error_name(ErrorCode code);
PMZIP_API std::string_view error_message(ErrorCode code);

/// What the library throws, besides std::bad_alloc. `what()` reads "name: cause".
class PMZIP_API Error : public std::runtime_error {
 public:
  explicit Error(ErrorCode code);
  Error(ErrorCode code, const std::string& cause);

  ErrorCode code() const noexcept { return code_; }

 private:
  ErrorCode code_;
};

}  // namespace pmzip
