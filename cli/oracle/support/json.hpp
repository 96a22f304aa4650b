#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pmzip::oracle {

// A JSON value whose objects keep their order. It confines nlohmann/json.hpp, which is slow to
// compile, to one source file.
class Json {
 public:
  using Member = std::pair<std::string_view, Json>;

  Json();
  Json(bool value);
  Json(std::int64_t value);
  Json(double value);
  Json(std::string_view value);
  Json(const char* value) : Json(std::string_view(value)) {}
  Json(const std::string& value) : Json(std::string_view(value)) {}
  template <std::integral Integer>
  Json(Integer value) : Json(static_cast<std::int64_t>(value)) {}
  template <class Item>
  Json(const std::optional<Item>& value) : Json(value ? Json(*value) : Json()) {}
  template <class Item>
  Json(const std::vector<Item>& values) : Json(array()) {
    for (const Item& value : values) push(value);
  }

  Json(const Json& other);
  Json(Json&& other) noexcept;
  Json& operator=(Json other) noexcept;
  ~Json();

  static Json array();
  static Json object(std::initializer_list<Member> members = {});
  // A whole number is written without a fraction.
  static Json rounded(double value, int decimals);

  void push(Json value);
  void set(std::string_view key, Json value);

  // Both are ASCII. Bytes that are not UTF-8, as in some file names, become U+FFFD.
  std::string line() const;
  std::string indented() const;

 private:
  struct Value;
  std::unique_ptr<Value> value_;
};

}  // namespace pmzip::oracle
