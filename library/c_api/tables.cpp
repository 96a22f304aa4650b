// What the C interface tells of the library itself: its version, statuses, codecs and settings.
// Every text here is a string literal, and so ends in a zero byte.

#include "library/c_api/guard.hpp"
#include "pmzip/pmzip.hpp"

namespace {

using pmzip::SettingKind;

static_assert(static_cast<int>(SettingKind::number) == PMZIP_SETTING_NUMBER &&
              static_cast<int>(SettingKind::size) == PMZIP_SETTING_SIZE &&
              static_cast<int>(SettingKind::memory) == PMZIP_SETTING_MEMORY &&
              static_cast<int>(SettingKind::choice) == PMZIP_SETTING_CHOICE);

template <class Row>
const Row& row_at(std::span<const Row> table, std::uint64_t index) {
  if (index >= table.size()) throw pmzip::Error(pmzip::ErrorCode::bad_argument);
  return table[index];
}

}  // namespace

const char* pmzip_version() { return pmzip::version().data(); }

const char* pmzip_status_name(pmzip_status status) {
  return status == PMZIP_OK ? "ok"
                            : pmzip::error_name(static_cast<pmzip::ErrorCode>(status)).data();
}

const char* pmzip_status_message(pmzip_status status) {
  return status == PMZIP_OK ? "no error"
                            : pmzip::error_message(static_cast<pmzip::ErrorCode>(status)).data();
}

size_t pmzip_codec_count() { return pmzip::codecs().size(); }

pmzip_status pmzip_codec_at(size_t codec, pmzip_codec_info* info) {
  return pmzip::c_api::guard([&] {
    const pmzip::CodecInfo& row = row_at(pmzip::codecs(), codec);
    pmzip::c_api::required(info) = {row.name.data(), row.summary.data(), row.number,
                                    row.settings.size()};
  });
}

pmzip_status pmzip_setting_at(size_t codec, size_t setting, pmzip_setting_info* info) {
  return pmzip::c_api::guard([&] {
    const pmzip::Codec defaults(row_at(pmzip::codecs(), codec));
    const pmzip::SettingInfo& row = row_at(defaults.info().settings, setting);
    pmzip::c_api::required(info) = {.key = row.key.data(),
                                    .summary = row.summary.data(),
                                    .kind = static_cast<int>(row.kind),
                                    .min = row.min,
                                    .max = row.max,
                                    .default_value = defaults.values()[setting]};
  });
}

const char* pmzip_setting_choice(size_t codec, size_t setting, uint64_t value) {
  const char* word = nullptr;
  pmzip::c_api::guard([&] {
    word = row_at(row_at(row_at(pmzip::codecs(), codec).settings, setting).choices, value).data();
  });
  return word;
}
