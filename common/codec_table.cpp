#include <array>

#include "all_settings.hpp"
#include "common/codec_list.hpp"
#include "pmzip/codec.hpp"

namespace pmzip {

std::span<const CodecInfo> codecs() {
#define PMZIP_ROW(number, name, algorithm, list, summary) \
  CodecInfo{name, number, #algorithm, summary, settings::list},
  static constexpr std::array kCodecs{PMZIP_CODEC_LIST(PMZIP_ROW)};
#undef PMZIP_ROW
  return kCodecs;
}

}  // namespace pmzip
