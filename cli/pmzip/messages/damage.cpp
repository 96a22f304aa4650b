#include "cli/pmzip/messages/damage.hpp"

#include <fmt/format.h>

#include "cli/pmzip/files/foreign.hpp"
#include "cli/pmzip/messages/report.hpp"

namespace pmzip::cli {
namespace {

// How the library starts a message that tells the place.
constexpr std::string_view kDamaged = "the file is damaged";

/// Whether the data breaks a rule, and not the caller, a limit or this release.
bool is_damage(ErrorCode code) {
  return (code >= ErrorCode::truncated && code < ErrorCode::unsupported_version) ||
         code == ErrorCode::not_archive || code == ErrorCode::bad_archive;
}

std::string not_in_format(Format format, ByteView head) {
  const std::string text = fmt::format("not in the {} format", format_name(format));
  if (format == Format::pmz && resembles_pmz(head)) return text + ", or damaged at its very start";
  const std::optional<std::string> foreign = describe_foreign_format(head);
  return foreign ? fmt::format("{}: {}", text, *foreign) : text;
}

std::string byte_range(std::uint64_t start, std::uint64_t size) {
  return size == 1 ? fmt::format("byte {}", start)
                   : fmt::format("bytes {} to {}", start, start + size - 1);
}

std::string stretch_of_text(const Loss& loss) {
  if (loss.text_offset && loss.text_size) {
    return byte_range(*loss.text_offset, *loss.text_size) + " of the text";
  }
  if (loss.text_size) return fmt::format("{} bytes of the text", *loss.text_size);
  if (loss.text_offset) {
    return fmt::format("an unknown amount of the text, from byte {} on", *loss.text_offset);
  }
  return "an unknown amount of the text";
}

}  // namespace

std::string explain(const Error& error, Format format, ByteView head) {
  const ErrorCode code = error.code();
  const std::string cause = cause_of(error);
  if (code == ErrorCode::memory_limit) return cause + " (--memlimit raises it)";
  if (code == ErrorCode::missing_entry) return cause + " (-l lists the entries)";
  if (code == ErrorCode::missing_dictionary || code == ErrorCode::wrong_dictionary) {
    return fmt::format("{} ({}); -D FILE names it", cause, error_name(code));
  }
  const std::optional<Format> apparent = format_of_head(head);
  const bool lacks_magic = code == ErrorCode::not_pmz || code == ErrorCode::not_archive;
  if (is_damage(code) && (apparent ? apparent != format : lacks_magic))
    return not_in_format(format, head);

  std::string_view lead;
  if (is_damage(code) && !cause.starts_with(kDamaged)) {
    lead = head.empty()            ? "the file is empty: "
           : format == Format::raw ? "the file is damaged, or -m or --size is wrong: "
                                   : "the file is damaged: ";
  }
  return fmt::format("{}{} ({})", lead, cause, error_name(code));
}

std::string describe_loss(const Loss& loss) {
  const std::string place = loss.input_size == 0
                                ? fmt::format("at offset {}", loss.input_offset)
                                : "in " + byte_range(loss.input_offset, loss.input_size);
  if (loss.kind == Loss::Kind::harmless)
    return fmt::format("no text was lost {} of the file", place);
  const bool is_lost = loss.kind == Loss::Kind::lost;
  return fmt::format("{}: {} ({} of the file, at offset {} of the output)",
                     is_lost ? "lost" : "unchecked", stretch_of_text(loss), place,
                     loss.output_offset);
}

std::string describe_entry_loss(std::uint64_t start, std::uint64_t saved, std::uint64_t size) {
  if (saved == 0) return fmt::format("lost: all {} bytes", size);
  const std::string text = fmt::format("unchecked: {} of the output", byte_range(start, saved));
  return saved < size ? fmt::format("{}; lost: its last {} bytes", text, size - saved) : text;
}

}  // namespace pmzip::cli
