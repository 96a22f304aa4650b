#include "tests/support/seven_zip.hpp"

#include "conformance/generators.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/specs.hpp"

namespace pmzip::test {

Bytes output_for(ByteView text, const std::string& command) {
  const Scratch scratch;
  scratch.put("text", text);
  return scratch.run(command);
}

std::size_t number_at(const Bytes& bytes, std::size_t place, std::size_t width) {
  std::size_t number = 0;
  while (width-- > 0) number = 256 * number + bytes.at(place + width);
  return number;
}

Bytes binary_file(std::size_t size) {
  conformance::Random random(size);
  Bytes file;
  for (std::uint64_t row = 0; file.size() < size; ++row) {
    const std::uint64_t skewed = random.below(random.between(1, 256));
    for (const std::uint64_t field : {row, row / 256, skewed, random.below(3), std::uint64_t{0}}) {
      file.push_back(static_cast<std::uint8_t>(field));
    }
    if (random.below(200) > 0) continue;
    for (const std::uint8_t byte : generate_text(conformance::TextKind::repetitive, 300, random)) {
      file.push_back(byte);
    }
  }
  return file;
}

std::string figures_in(std::string_view spec) {
  std::string table = spec_text(spec);
  table.erase(0, table.find("| paper5"));
  table = table.substr(0, table.find("\n\n")) + "\n";
  std::erase_if(table, [](char character) { return character == '|' || character == '`'; });
  return table;
}

std::string sha256_start(ByteView bytes) {
  const Bytes digest = output_for(bytes, "sha256sum text");
  return std::string(digest.begin(), digest.end()).substr(0, 16);
}

}  // namespace pmzip::test
