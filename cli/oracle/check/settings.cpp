#include "cli/oracle/check/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "archive/archive.hpp"
#include "common/text.hpp"
#include "conformance/priming/records.hpp"
#include "conformance/priming/samples.hpp"

namespace pmzip::oracle {
namespace {

// The reference reads the sample anew for each trial, so most are short.
constexpr std::size_t kUsualSample = 400;

bool is_named(std::string_view codec, std::string_view key) {
  const std::string typed = lowercase(codec);
  return typed.find(fmt::format(":{}=", key)) != std::string::npos ||
         typed.find(fmt::format(",{}=", key)) != std::string::npos;
}

}  // namespace

TriedSettings::TriedSettings(const Subject& subject, std::string_view codec, Format format,
                             bool exact, const Sample& own)
    : varies_sample_(takes_dictionary(format) && subject.command.has("{dictionary}")),
      varies_limit_(format == Format::message && subject.command.has("{limit}")),
      base_{.format = format,
            .codec = Codec::parse(codec),
            .sample = varies_sample_ ? share_sample(conformance::log_text(kUsualSample)) : own},
      scope_(format, base_.codec, base_.sample != nullptr),
      whole_scope_(scope_),
      is_7z_(subject.archive == Format::seven_zip) {
  if (subject.archive) archive::require_codec(*subject.archive, base_.codec);
  // The reference refuses a codec that the format cannot hold.
  write_stream(base_, {});
  const bool told_by_stream = subject.role == Role::decoder &&
                              (format == Format::pmz || format == Format::zip98 || subject.archive);
  varies_block_size_ =
      format == Format::pmz && (told_by_stream || subject.command.has("{block_size}"));
  const auto settings = base_.codec.info().settings;
  const auto is_told = [&](const SettingInfo& setting) {
    return told_by_stream || subject.command.is_told(setting.key);
  };
  if (!told_by_stream && !subject.command.has("{codec}") &&
      std::ranges::none_of(settings, is_told)) {
    why_exact_ = "the command has no {codec}";
  }
  if (exact) why_exact_ = "of --exact";
  for (std::size_t index = 0; index < settings.size(); ++index) {
    const SettingInfo& setting = settings[index];
    const bool is_the_formats = is_7z_ && setting.key == "coder";
    if (is_the_formats) whole_scope_.fix(index);
    if (is_the_formats || !why_exact_.empty() || !is_told(setting) ||
        is_named(codec, setting.key)) {
      scope_.fix(index);
    }
  }
  // 7-Zip reads all that ppmdh has, and so must an unarchiver. But it writes only these.
  if (is_7z_ && subject.role == Role::encoder) {
    scope_.narrow("order", 2, 32);
    scope_.narrow("memory", 64 * kKiB, kGiB, 4);
  }
}

Coding TriedSettings::generate(conformance::Random& random) const {
  Coding coding = base_;
  coding.codec = scope_.generate_codec(random);
  if (varies_block_size_) coding.block_size = random.between(1, 600);
  if (varies_sample_)
    coding.sample = share_sample(conformance::generate_sample(kUsualSample, random));
  return coding;
}

std::vector<std::string> TriedSettings::varied_keys() const {
  std::vector<std::string> keys;
  const auto settings = base_.codec.info().settings;
  for (std::size_t index = 0; index < settings.size(); ++index) {
    if (!scope_.is_fixed(index)) keys.emplace_back(settings[index].key);
  }
  return keys;
}

std::string TriedSettings::describe() const {
  if (!base_.sample) return describe_codec();
  return describe_codec() +
         (varies_sample_
              ? ".\nDictionaries: many, by {dictionary}"
              : ".\nDictionaries: only that of -D, because the command has no {dictionary}");
}

std::string TriedSettings::describe_codec() const {
  const std::string base = base_.codec.to_string();
  const std::vector<std::string> varied = varied_keys();
  if (!why_exact_.empty()) return fmt::format("only {}, because {}", base, why_exact_);
  if (varied.empty()) return fmt::format("only {}, because -m gives every setting", base);
  const bool some_stay = varied.size() + (is_7z_ ? 1 : 0) < base_.codec.values().size();
  return fmt::format("{}, and other values of {}{}", base, joined(varied, ", "),
                     some_stay ? "; what -m gives stays fixed" : "");
}

Json TriedSettings::json() const {
  Json json = Json::object({{"codec", base_.codec.to_string()}, {"varied", varied_keys()}});
  if (base_.sample) json.set("dictionary", varies_sample_ ? "varied" : "fixed");
  return json;
}

}  // namespace pmzip::oracle
