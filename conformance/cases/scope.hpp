#pragma once

#include <string_view>
#include <vector>

#include "common/format.hpp"
#include "conformance/generators.hpp"
#include "pmzip/rules.hpp"

namespace pmzip::conformance {

// Whether the setting bounds something, such as a size or a count, that a short text does not
// reach at its default.
bool is_limit(const SettingInfo& setting);
Codec with_value(const Codec& codec, std::size_t index, std::uint64_t value);

// The settings of one codec at which an implementation can be tried.
class Scope {
 public:
  // Every setting may have any value that the format holds. `format` is not that of an archive.
  // A message always has a dictionary, and a frame has one if it `is_primed`.
  Scope(Format format, Codec base, bool is_primed = false);

  // The setting keeps the value that it has in `base`.
  void fix(std::size_t index);
  // The setting has only multiples of `unit` from `min` to `max`, or stays as it is if fixed.
  void narrow(std::string_view key, std::uint64_t min, std::uint64_t max, std::uint64_t unit = 1);

  Format format() const { return format_; }
  bool is_primed() const { return is_primed_; }
  const Codec& base() const { return base_; }
  bool is_fixed(std::size_t index) const { return ranges_[index].min == ranges_[index].max; }
  // Whether `fix` or `narrow` took away some settings that the format holds.
  bool is_restricted() const { return is_restricted_; }

  // The nearest settings within the scope.
  Codec adapted(const Codec& codec) const;
  bool allows(const Codec& codec) const { return adapted(codec) == codec; }
  // Mostly with limits as low as short texts need.
  Codec generate_codec(Random& random) const;
  // With limits that a text of some KiB reaches, unlike both the defaults and most rule cases.
  Codec middling_codec(Random& random) const;

  // All that the reference may report, of which the codec or the scope may rule some out.
  reference::Rules rules() const;
  bool can_reach(const reference::Rule& rule) const;

  bool operator==(const Scope&) const = default;

 private:
  struct Range {
    std::uint64_t min;
    std::uint64_t max;
    std::uint64_t unit = 1;

    bool operator==(const Range&) const = default;
  };

  bool format_excludes(const reference::Rule& rule) const;

  Format format_;
  bool is_primed_;
  Codec base_;
  std::vector<Range> ranges_;
  bool is_restricted_ = false;
};

}  // namespace pmzip::conformance
