#pragma once

#include <string>
#include <vector>

#include "cli/oracle/check/trial.hpp"
#include "conformance/cases/scope.hpp"

namespace pmzip::oracle {

// The settings at which one encoder or decoder is tried.
//
// A setting that the user names stays fixed. The others vary, unless `exact` is set or the command
// has no way to learn them. The sample varies whenever the command has {dictionary}.
class TriedSettings {
 public:
  // `codec` is as typed. `format` is that of the streams, also within an archive. `own` is a
  // sample of the user's, for a command that has it built in.
  TriedSettings(const Subject& subject, std::string_view codec, Format format, bool exact,
                const Sample& own = nullptr);

  // The codec as typed, with the defaults; and a sample, if the streams have a dictionary.
  const Coding& base() const { return base_; }
  const conformance::Scope& scope() const { return scope_; }
  // All that the format holds.
  const conformance::Scope& whole_scope() const { return whole_scope_; }
  bool varies_block_size() const { return varies_block_size_; }
  bool varies_sample() const { return varies_sample_; }
  bool varies_limit() const { return varies_limit_; }
  Coding generate(conformance::Random& random) const;

  // Which settings are tried, and why.
  std::string describe() const;
  Json json() const;

 private:
  std::vector<std::string> varied_keys() const;
  std::string describe_codec() const;

  bool varies_sample_;
  bool varies_limit_;
  Coding base_;
  conformance::Scope scope_;
  conformance::Scope whole_scope_;
  bool is_7z_;
  bool varies_block_size_;
  // Why nothing varies, if that is so.
  std::string why_exact_;
};

}  // namespace pmzip::oracle
