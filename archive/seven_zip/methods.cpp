#include "archive/seven_zip/methods.hpp"

#include <lzma.h>

#include <algorithm>
#include <array>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <new>
#include <string>
#include <string_view>

#include "archive/coding.hpp"
#include "archive/container.hpp"
#include "archive/seven_zip/cursor.hpp"
#include "archive/seven_zip/layout.hpp"
#include "common/limits.hpp"

namespace pmzip::archive::seven_zip {
namespace {

struct Method {
  std::uint64_t number;
  std::string_view name;
};

// clang-format off
constexpr auto kMethods = std::to_array<Method>({
    {kCopy, "Copy"}, {kLzma, "LZMA"}, {kLzma2, "LZMA2"}, {kPpmd, "PPMd"}, {kAes, "7zAES"},
    {0x040108, "Deflate"}, {0x040109, "Deflate64"}, {0x040202, "BZip2"},
    {0x04F71101, "ZSTD"}, {0x04F71102, "Brotli"}, {0x04F71104, "LZ4"},
    {0x03, "Delta"}, {0x0A, "ARM64"}, {0x0B, "RISCV"}, {0x020302, "Swap2"}, {0x020304, "Swap4"},
    {0x03030103, "BCJ"}, {0x0303011B, "BCJ2"}, {0x03030205, "PPC"}, {0x03030401, "IA64"},
    {0x03030501, "ARM"}, {0x03030701, "ARMT"}, {0x03030805, "SPARC"},
});
// clang-format on

std::string name_of(const Coder& coder) {
  const auto* known = std::ranges::find(kMethods, coder.method, &Method::number);
  if (known != kMethods.end()) return std::string(known->name);
  std::array<char, 19> digits{};
  std::snprintf(digits.data(), digits.size(), "0x%" PRIX64, coder.method);
  return digits.data();
}

bool uses(const Folder& folder, std::uint64_t method) {
  return std::ranges::find(folder.coders, method, &Coder::method) != folder.coders.end();
}

bool is_one_coder(const Folder& folder) {
  return folder.coders.size() == 1 && folder.packed_streams == 1;
}

// The order, and the memory in four bytes. Some writers add bytes, which mean nothing.
void read_ppmd_properties(ByteView properties, Block& block) {
  const auto refuse = [&block](ErrorCode code, const std::string& cause) {
    block.refusal = Error(code, "the PPMd properties " + cause);
  };
  if (properties.size() < 5) return refuse(ErrorCode::bad_properties, "have fewer than five bytes");
  Cursor in(properties);
  const std::array values{in.fixed(1), in.fixed(4)};
  static const Codec kDefault = Codec::parse("ppmdh:coder=7z");
  for (std::size_t index = 0; index < values.size(); ++index) {
    const SettingInfo& setting = kDefault.info().settings[index];
    if (values[index] >= setting.min && values[index] <= setting.max) continue;
    const bool valid_elsewhere = setting.key == "memory" && values[index] > setting.max;
    return refuse(valid_elsewhere ? ErrorCode::unsupported_setting : ErrorCode::bad_properties,
                  "give " + std::string(setting.key) + " " +
                      format_setting(setting, values[index]) + ", and only " +
                      describe_values(setting) + " is supported");
  }
  block.codec = Codec(kDefault.info(), std::array{values[0], values[1], kDefault.get("coder")});
}

Bytes unpack_lzma(const Coder& coder, ByteView packed, std::uint64_t size) {
  std::array filters{lzma_filter{coder.method == kLzma ? LZMA_FILTER_LZMA1 : LZMA_FILTER_LZMA2},
                     lzma_filter{LZMA_VLI_UNKNOWN}};
  const auto require_ok = [](lzma_ret result) {
    if (result == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (result != LZMA_OK) corrupt("its LZMA properties are not valid");
  };
  require_ok(lzma_properties_decode(filters.data(), nullptr, coder.properties.data(),
                                    coder.properties.size()));
  const std::unique_ptr<lzma_options_lzma, void (*)(void*)> options(
      static_cast<lzma_options_lzma*>(filters[0].options), std::free);
  // The window need not be larger than the text, whatever the properties ask for.
  options->dict_size =
      static_cast<std::uint32_t>(std::max<std::uint64_t>(size, LZMA_DICT_SIZE_MIN));

  lzma_stream stream{};
  const std::unique_ptr<lzma_stream, void (*)(lzma_stream*)> ending(&stream, lzma_end);
  require_ok(lzma_raw_decoder(&stream, filters.data()));
  Bytes text(size);
  stream.next_in = packed.data();
  stream.avail_in = packed.size();
  stream.next_out = text.data();
  stream.avail_out = text.size();
  // The stream need not have an end marker, so a full output is the only sign of success.
  while (stream.avail_out > 0 && lzma_code(&stream, LZMA_RUN) == LZMA_OK) {
  }
  text.resize(text.size() - stream.avail_out);
  return text;
}

}  // namespace

Block describe(const Folder& folder) {
  Block block{.packed_size = folder.packed_size, .size = folder.size};
  std::string others;
  // 7-Zip lists the coders from last to first.
  for (auto coder = folder.coders.rbegin(); coder != folder.coders.rend(); ++coder) {
    const std::string name = name_of(*coder);
    block.method += (block.method.empty() ? "" : " ") + name;
    if (coder->method != kPpmd) others += (others.empty() ? "" : " ") + name;
  }
  if (uses(folder, kAes)) {
    block.refusal = refuse_encryption("7zAES");
  } else if (is_one_coder(folder) && uses(folder, kPpmd)) {
    read_ppmd_properties(folder.coders[0].properties, block);
  } else if (!uses(folder, kPpmd)) {
    block.refusal = refuse_method(block.method);
  } else {
    block.refusal = Error(ErrorCode::unsupported_codec,
                          "PPMd is combined with " +
                              (others.empty() ? "other streams" : "the filter " + others) +
                              ", which is not supported; 7-Zip leaves filters out with -mf=off");
  }
  return block;
}

Bytes unpack_header(const Folder& folder, ByteView packed, std::uint64_t memory_limit) {
  if (uses(folder, kAes)) {
    throw Error(ErrorCode::unsupported_feature,
                "the header is encrypted with 7zAES, and encryption is not supported");
  }
  require_memory(packed.size() + 2 * folder.size, memory_limit);
  const Coder& coder = folder.coders[0];
  Bytes text;
  if (is_one_coder(folder) && coder.method == kCopy) {
    text.assign(packed.begin(), packed.end());
  } else if (is_one_coder(folder) && (coder.method == kLzma || coder.method == kLzma2)) {
    text = unpack_lzma(coder, packed, folder.size);
  } else if (const Block block = describe(folder); block.codec) {
    decode_block(block, source_of(packed), block.size, sink_into(text),
                 {Engine::optimized, memory_limit});
  } else {
    throw Error(ErrorCode::unsupported_codec,
                "the header is packed with " + block.method + " in a way that is not supported");
  }
  if (text.size() != folder.size) corrupt("it does not unpack to its stated size");
  return text;
}

}  // namespace pmzip::archive::seven_zip
