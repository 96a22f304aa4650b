// vector_check DIRECTORY [--optimized]: both engines, or that one, against the vectors on disk.
// Nothing that is expected comes from this build, so a fault that the engines share shows too.

#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <nlohmann/json.hpp>

#include "conformance/priming/engines.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip::conformance {
namespace {

struct StoredVector {
  std::string format;
  Codec codec;
  Bytes stream;
  std::uint64_t size = 0;
  std::string error;
  Bytes text;
  bool canonical = false;
  std::optional<Bytes> sample;
};

Bytes read_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  return {std::istreambuf_iterator<char>(file), {}};
}

StoredVector load(const std::filesystem::path& directory, const nlohmann::json& entry) {
  const auto field = [&](const char* key) { return entry.at(key).get<std::string>(); };
  StoredVector vector{.format = field("format"),
                      .codec = Codec::parse(field("codec")),
                      .stream = read_file(directory / field("stream")),
                      .size = entry.at("size").get<std::uint64_t>()};
  if (entry.contains("dictionary")) vector.sample = read_file(directory / field("dictionary"));
  if (entry.contains("error")) {
    vector.error = field("error");
  } else {
    vector.text = read_file(directory / field("text"));
    vector.canonical = entry.at("canonical").get<bool>();
  }
  return vector;
}

Verdict decode(Engine engine, const StoredVector& vector) {
  if (vector.sample) {
    const PrimedEngine primed(engine, vector.codec, *vector.sample);
    return vector.format == "pmz" ? primed.decompress(vector.stream)
                                  : primed.decode_message(vector.stream, vector.size);
  }
  if (vector.format == "raw") return decode_raw(engine, vector.codec, vector.stream, vector.size);
  if (vector.format == "zip98") return decode_zip98(engine, vector.stream);
  return decompress(engine, vector.stream);
}

Bytes encode(Engine engine, const StoredVector& vector) {
  if (vector.sample) {
    const PrimedEngine primed(engine, vector.codec, *vector.sample);
    return vector.format == "pmz" ? primed.compress(vector.text, kDefaultBlockSize)
                                  : primed.encode_message(vector.text);
  }
  if (vector.format == "raw") return encode_raw(engine, vector.codec, vector.text);
  if (vector.format == "zip98") return encode_zip98(engine, vector.codec, vector.text);
  return compress(engine, vector.codec, kDefaultBlockSize, vector.text);
}

// Empty if the engine does what the vector asks.
std::string complaint(Engine engine, const StoredVector& vector) {
  const Verdict verdict = decode(engine, vector);
  if (!vector.error.empty()) {
    if (verdict.describe() == vector.error) return "";
    return "decoder gives " + verdict.describe() + " instead of " + vector.error;
  }
  if (verdict != Verdict{vector.text})
    return "decoder gives " + verdict.describe() + ", not the text";
  if (vector.canonical && encode(engine, vector) != vector.stream) {
    return "encoder gives another stream";
  }
  return "";
}

bool check(const std::filesystem::path& directory, const std::vector<Engine>& engines) {
  // As a string, since libc++ has no character traits for bytes.
  const Bytes json = read_file(directory / "manifest.json");
  const nlohmann::json manifest = nlohmann::json::parse(std::string(json.begin(), json.end()));
  nlohmann::json entries = manifest.at("vectors");
  for (const nlohmann::json& entry : manifest.at("primed_vectors")) entries.push_back(entry);
  std::size_t encoded = 0;
  std::size_t failures = 0;
  for (const nlohmann::json& entry : entries) {
    const StoredVector vector = load(directory, entry);
    if (vector.canonical) ++encoded;
    for (const Engine engine : engines) {
      const std::string fault = complaint(engine, vector);
      if (fault.empty()) continue;
      ++failures;
      std::cout << entry.at("name").get<std::string>() << ": the "
                << (engine == Engine::reference ? "reference " : "optimized ") << fault << '\n';
    }
  }
  std::cout << entries.size() << " vectors decoded and " << encoded << " encoded by each engine, "
            << failures << " failures\n";
  return failures == 0 && encoded > 0;
}

}  // namespace
}  // namespace pmzip::conformance

int main(int count, char** arguments) {
  try {
    using pmzip::Engine;
    std::vector<Engine> engines{Engine::optimized};
    if (count == 2) {
      engines.push_back(Engine::reference);
    } else if (count != 3 || std::string_view(arguments[2]) != "--optimized") {
      throw std::runtime_error("usage: vector_check DIRECTORY [--optimized]");
    }
    return pmzip::conformance::check(arguments[1], engines) ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << "vector_check: " << error.what() << '\n';
    return 2;
  }
}
