#include "cli/oracle/support/json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

namespace pmzip::oracle {

struct Json::Value {
  Value() : json(nullptr) {}

  nlohmann::ordered_json json;

  std::string dump(int indent) const {
    return json.dump(indent, ' ', true, nlohmann::ordered_json::error_handler_t::replace);
  }
};

Json::Json() : value_(std::make_unique<Value>()) {}
Json::Json(bool value) : Json() { value_->json = value; }
Json::Json(std::int64_t value) : Json() { value_->json = value; }
Json::Json(double value) : Json() { value_->json = value; }
Json::Json(std::string_view value) : Json() { value_->json = value; }
Json::Json(const Json& other) : value_(std::make_unique<Value>(*other.value_)) {}
Json::Json(Json&& other) noexcept = default;
Json::~Json() = default;

Json& Json::operator=(Json other) noexcept {
  value_ = std::move(other.value_);
  return *this;
}

Json Json::array() {
  Json result;
  result.value_->json = nlohmann::ordered_json::array();
  return result;
}

Json Json::object(std::initializer_list<Member> members) {
  Json result;
  result.value_->json = nlohmann::ordered_json::object();
  for (const auto& [key, value] : members) result.set(key, value);
  return result;
}

Json Json::rounded(double value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  const double near = std::round(value * scale) / scale;
  if (near == std::trunc(near) && std::abs(near) < 1e15) return static_cast<std::int64_t>(near);
  return near;
}

void Json::push(Json value) { value_->json.push_back(std::move(value.value_->json)); }

void Json::set(std::string_view key, Json value) {
  value_->json[std::string(key)] = std::move(value.value_->json);
}

std::string Json::line() const { return value_->dump(-1); }

std::string Json::indented() const { return value_->dump(2); }

}  // namespace pmzip::oracle
