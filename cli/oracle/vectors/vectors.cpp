#include "cli/oracle/vectors/vectors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "cli/oracle/support/coding.hpp"
#include "cli/oracle/support/files.hpp"
#include "common/text.hpp"
#include "conformance/priming/vectors.hpp"

namespace pmzip::oracle {
namespace {

using conformance::PrimedVector;
using conformance::Vector;
using conformance::Vectors;

constexpr std::string_view kManifestKey = "pmzip_vectors";

bool is_priming(const std::string& set) { return lowercase(set) == "priming"; }

Vectors chosen_vectors(const std::vector<std::string>& sets) {
  if (sets.empty()) return conformance::all_vectors();
  std::set<std::string> names;
  for (const std::string& set : sets) {
    if (set.find(':') != std::string::npos) {
      throw Trouble("vectors have their own settings: give -m a codec's name alone");
    }
    if (is_priming(set)) continue;
    names.emplace(lowercase(set) == "frame" ? "frame" : Codec::parse(set).name());
  }
  Vectors vectors = names.contains("frame") ? conformance::frame_vectors() : Vectors();
  for (const CodecInfo& info : codecs()) {
    if (!names.contains(std::string(info.name))) continue;
    for (Vector& vector : conformance::codec_vectors(info)) vectors.push_back(std::move(vector));
  }
  return vectors;
}

// Many vectors have the same text, which is written once, named after the first one's case.
class Texts {
 public:
  explicit Texts(std::string directory) : directory_(std::move(directory)) {}

  const std::string& file_of(const Vector& vector) {
    const std::string_view set = vector.format == Format::pmz ? "frame" : vector.codec.name();
    const std::string prefix = fmt::format("good-{}-", set);
    const std::string label =
        vector.name.substr(vector.name.starts_with(prefix) ? prefix.size() : 0);
    return file_of(vector.text, label, vector.name);
  }

  // `unique` names the file if another has `label`.
  const std::string& file_of(ByteView text, const std::string& label, const std::string& unique) {
    std::string& file = files_[{text.begin(), text.end()}];
    if (!file.empty()) return file;
    file = fmt::format("texts/{}.bin", labels_.insert(label).second ? label : unique);
    write_file(directory_ + "/" + file, text);
    return file;
  }

  std::size_t count() const { return files_.size(); }

 private:
  std::string directory_;
  std::map<std::string, std::string> files_;
  std::set<std::string> labels_;
};

Json settings_json(const Codec& codec) {
  Json settings = Json::object();
  for (const SettingInfo& setting : codec.info().settings) {
    const std::uint64_t value = codec.get(setting.key);
    settings.set(setting.key,
                 setting.kind == SettingKind::choice ? Json(setting.choices[value]) : Json(value));
  }
  return settings;
}

Json entry_of(const Vector& vector, std::string_view format, const std::string& stream_file,
              Texts& texts) {
  Json entry = Json::object({{"name", vector.name},
                             {"kind", vector.name.substr(0, vector.name.find('-'))},
                             {"format", format},
                             {"codec", vector.codec.to_string()},
                             {"settings", settings_json(vector.codec)},
                             {"stream", stream_file},
                             {"size", vector.size}});
  if (vector.error) {
    entry.set("error", error_name(*vector.error));
    entry.set("section", vector.section);
  } else {
    entry.set("text", texts.file_of(vector));
    entry.set("canonical", vector.canonical);
  }
  entry.set("recipe", vector.recipe);
  return entry;
}

// These have a list of their own in the manifest, so that a reader of the other needs no
// dictionary.
std::vector<std::string> write_primed_vectors(const VectorsOptions& options, Texts& texts) {
  if (!options.sets.empty() && std::ranges::none_of(options.sets, is_priming)) return {};
  const std::string folder = options.folders ? "priming/" : "";
  make_directories(options.directory + "/" + folder);
  std::vector<std::string> entries;
  for (const PrimedVector& vector : conformance::primed_vectors()) {
    const std::string_view format = vector.is_frame() ? "pmz" : "message";
    const std::string file = fmt::format("{}{}.{}", folder, vector.name, format);
    write_file(options.directory + "/" + file, vector.stream);
    Json entry = entry_of(vector, format, file, texts);
    const std::string label = "sample-of-" + vector.name;
    entry.set("dictionary", texts.file_of(vector.sample, label, label));
    entries.push_back(entry.line());
  }
  return entries;
}

std::string folder_of(const Vector& vector) {
  return fmt::format("{}/", vector.format == Format::pmz ? "frame" : vector.codec.info().algorithm);
}

void protect_foreign_manifest(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return;
  const Bytes content = read_file(path);
  if (std::string(content.begin(), content.end()).find(kManifestKey) == std::string::npos) {
    throw Trouble(printable(path) + " is not a manifest of pmzip vectors; give another directory");
  }
}

}  // namespace

Status run_vectors(const VectorsOptions& options) {
  if (options.directory.empty()) throw Trouble("the directory's name is empty");
  const Vectors vectors = chosen_vectors(options.sets);
  const std::string manifest = options.directory + "/manifest.json";
  protect_foreign_manifest(manifest);
  make_directories(options.directory + "/texts");

  Texts texts(options.directory);
  std::vector<std::string> entries;
  for (const Vector& vector : vectors) {
    const std::string folder = options.folders ? folder_of(vector) : "";
    make_directories(options.directory + "/" + folder);
    const std::string file =
        fmt::format("{}{}.{}", folder, vector.name, format_name(vector.format));
    write_file(options.directory + "/" + file, vector.stream);
    entries.push_back(entry_of(vector, format_name(vector.format), file, texts).line());
  }
  const std::vector<std::string> primed = write_primed_vectors(options, texts);
  const std::size_t count = entries.size() + primed.size();
  // A vector to a line suits grep and diff.
  write_file(manifest,
             bytes_of(fmt::format("{{\"{}\":1,\"vectors\":[\n{}\n],\"primed_vectors\":[\n{}\n]}}\n",
                                  kManifestKey, joined(entries, ",\n"), joined(primed, ",\n"))));

  if (options.json) {
    const Json result =
        Json::object({{"manifest", manifest}, {"vectors", count}, {"texts", texts.count()}});
    fmt::print("{}\n", result.indented());
  } else {
    fmt::print("Wrote {} and {}; {} lists them.\n", counted(count, "vector"),
               counted(texts.count(), "text"), printable(manifest));
  }
  return Status::agreement;
}

}  // namespace pmzip::oracle
