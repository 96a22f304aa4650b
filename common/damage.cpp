#include "common/damage.hpp"

namespace pmzip {
namespace {

std::string part_in_words(const DamagePlace& place) {
  using enum DamagePlace::Part;
  const std::string frame = "frame " + std::to_string(place.frame);
  const std::string block = "block " + std::to_string(place.block);
  if (place.part == header) return "in the header of " + frame;
  if (place.part == record) return "where " + block + " or the end of " + frame + " is due";
  if (place.part == end_record) return "in the end record of " + frame;
  return place.part == payload ? "in " + block : "after " + frame;
}

}  // namespace

std::string damage_cause(ErrorCode code, const DamagePlace& place) {
  return "the file is damaged " + part_in_words(place) + ", at offset " +
         std::to_string(place.offset) + ": " + std::string(error_message(code));
}

const DamagePlace* damage_place(const Error& error) {
  return dynamic_cast<const DamagePlace*>(&error);
}

}  // namespace pmzip
