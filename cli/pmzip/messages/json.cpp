#include "cli/pmzip/messages/json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/pmzip/messages/display.hpp"
#include "cli/pmzip/messages/report.hpp"

namespace pmzip::cli {
namespace {

using Json = nlohmann::ordered_json;

// ASCII only, so that no file name can steer a terminal.
std::string document(const Json& json) {
  return json.dump(2, ' ', /*ensure_ascii=*/true, Json::error_handler_t::replace) + "\n";
}

std::string hex_of(std::string_view text) {
  std::string hex;
  for (const std::uint8_t byte : bytes_of(text)) hex += fmt::format("{:02x}", byte);
  return hex;
}

void add_name(const std::string& name, Json& json) {
  json["name"] = name;
  if (!is_utf8(name)) json["name_hex"] = hex_of(name);
}

void add_summary(const Summary& summary, Json& json) {
  json["frames"] = summary.frames;
  json["blocks"] = summary.blocks;
  json["compressed_size"] = summary.compressed_size;
  json["uncompressed_size"] = summary.uncompressed_size;
  json["ratio"] = summary.uncompressed_size == 0
                      ? Json()
                      : Json(static_cast<double>(summary.compressed_size) /
                             static_cast<double>(summary.uncompressed_size));
  json["codec"] = summary.codec ? Json(summary.codec->to_string()) : Json();
  json["block_size"] = summary.block_size;
  json["memory"] = summary.memory;
}

Json json_of(const BlockInfo& block) {
  Json json;
  json["offset"] = block.payload_offset;
  json["text_offset"] = block.text_offset;
  json["compressed_size"] = block.payload_size;
  json["uncompressed_size"] = block.text_size;
  json["stored"] = block.stored();
  json["xxh3"] = fmt::format("{:016x}", block.checksum);
  return json;
}

Json json_of(const ListedEntry& listed) {
  const auto& [entry, block] = listed;
  Json json;
  add_name(entry.name, json);
  json["directory"] = entry.is_directory;
  json["uncompressed_size"] = entry.size;
  json["crc32"] = entry.crc ? Json(fmt::format("{:08x}", *entry.crc)) : Json();
  json["block"] = entry.block ? Json(*entry.block + 1) : Json();
  json["block_compressed_size"] = block ? Json(block->packed_size) : Json();
  json["method"] = block ? Json(block->method) : Json();
  json["codec"] = block && block->codec ? Json(block->codec->to_string()) : Json();
  if (block && block->refusal) json["error"] = cause_of(*block->refusal);
  return json;
}

Json json_of(const ListedFile& file, bool with_blocks) {
  Json json;
  add_name(file.name, json);
  if (!file.error.empty()) {
    json["error"] = file.error;
    return json;
  }
  json["format"] = format_name(file.format);
  add_summary(file.summary, json);
  for (const DictionaryId& id : file.dictionaries) {
    json["dictionaries"].push_back({{"size", id.size}, {"xxh3", fmt::format("{:016x}", id.hash)}});
  }
  if (is_archive(file.format)) json["entries"] = Json::array();
  for (const ListedEntry& entry : file.entries) json["entries"].push_back(json_of(entry));
  if (with_blocks && !is_archive(file.format)) json["block_list"] = Json::array();
  for (const BlockInfo& block : file.blocks) json["block_list"].push_back(json_of(block));
  return json;
}

Json json_of(const SettingInfo& setting, std::uint64_t default_value) {
  Json json;
  json["key"] = setting.key;
  json["summary"] = setting.summary;
  if (setting.kind == SettingKind::choice) {
    json["default"] = setting.choices[default_value];
    for (const std::string_view choice : setting.choices) json["choices"].push_back(choice);
    return json;
  }
  json["default"] = default_value;
  json["min"] = setting.min;
  json["max"] = setting.max;
  if (setting.kind != SettingKind::number) json["unit"] = "B";
  return json;
}

Json json_of(const CodecInfo& info) {
  Json json;
  json["name"] = info.name;
  json["summary"] = info.summary;
  json["settings"] = Json::array();
  const Codec defaults(info);
  for (const SettingInfo& setting : info.settings) {
    json["settings"].push_back(json_of(setting, defaults.get(setting.key)));
  }
  return json;
}

}  // namespace

std::string listing_as_json(std::span<const ListedFile> files, const Summary& total,
                            bool with_blocks) {
  Json json;
  json["files"] = Json::array();
  for (const ListedFile& file : files) json["files"].push_back(json_of(file, with_blocks));
  add_summary(total, json["total"]);
  return document(json);
}

std::string codecs_as_json() {
  Json json;
  json["default_level"] = kDefaultLevel;
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    json["levels"][std::to_string(level)] = level_codec(level).to_string();
  }
  for (const CodecInfo& info : codecs()) json["codecs"].push_back(json_of(info));
  return document(json);
}

}  // namespace pmzip::cli
