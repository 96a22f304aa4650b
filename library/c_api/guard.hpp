#pragma once

// How the C interface checks its pointers, and turns exceptions into statuses.

#include <array>
#include <new>
#include <stdexcept>
#include <string_view>

#include "pmzip/bytes.hpp"
#include "pmzip/error.hpp"
#include "pmzip/pmzip.h"

namespace pmzip::c_api {

// Fixed, so that reporting a lack of memory needs none.
using Message = std::array<char, 512>;

template <class Call>
pmzip_status guard(Call call, Message* message = nullptr) noexcept {
  const auto report = [message](pmzip_status status, std::string_view text) {
    if (message != nullptr) (*message)[text.copy(message->data(), message->size() - 1)] = '\0';
    return status;
  };
  try {
    call();
    return report(PMZIP_OK, "");
  } catch (const Error& error) {
    return report(static_cast<pmzip_status>(error.code()), error.what());
  } catch (const std::bad_alloc&) {
    return report(PMZIP_ERROR_OUT_OF_MEMORY, error_message(ErrorCode::out_of_memory));
  } catch (const std::exception& error) {
    return report(PMZIP_ERROR_UNEXPECTED, error.what());
  } catch (...) {
    return report(PMZIP_ERROR_UNEXPECTED, error_message(ErrorCode::unexpected));
  }
}

template <class T>
T& required(T* pointer) {
  if (pointer == nullptr) throw Error(ErrorCode::bad_argument, "a pointer is NULL");
  return *pointer;
}

inline ByteView input_of(const void* data, std::size_t size) {
  if (size == 0) return {};
  return {&required(static_cast<const std::uint8_t*>(data)), size};
}

inline std::span<std::uint8_t> output_of(void* data, std::size_t size) {
  if (size == 0) return {};
  return {&required(static_cast<std::uint8_t*>(data)), size};
}

}  // namespace pmzip::c_api
