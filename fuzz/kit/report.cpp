#include "fuzz/kit/report.hpp"

#include <algorithm>
#include <sstream>

#include "conformance/cases/suspects.hpp"

namespace pmzip::fuzz {
namespace {

using reference::Step;

constexpr std::size_t kBytesShown = 48;
constexpr std::size_t kRulesShown = 5;

// "spec/lzw.md section 3.2" for "lzw 3.2".
std::string place_in_spec(std::string_view section) {
  const std::size_t space = section.find(' ');
  std::ostringstream words;
  words << "spec/" << section.substr(0, space) << ".md section " << section.substr(space + 1);
  return words.str();
}

std::string shown_bytes(ByteView bytes) {
  std::ostringstream words;
  words << bytes.size() << (bytes.size() == 1 ? " byte" : " bytes") << (bytes.empty() ? "" : ":")
        << std::hex;
  for (const unsigned byte : bytes.first(std::min(bytes.size(), kBytesShown))) {
    words << ' ' << byte / 16 << byte % 16;
  }
  words << (bytes.size() > kBytesShown ? " ..." : "");
  return words.str();
}

std::string shown_step(const Step& step) {
  std::ostringstream words;
  words << step.choice << " at offset " << step.offset;
  if (step.order != Step::kNoOrder) words << ", order " << step.order;
  if (step.length > 1) words << ", length " << step.length;
  for (const auto& [key, value] : step.fields) words << ", " << key << '=' << value;
  return words.str();
}

std::uint64_t first_wrong_byte(const Trial& trial, const Answer& answer) {
  return std::ranges::mismatch(trial.expected.text, answer.output).in2 - answer.output.begin();
}

std::string headline(const Trial& trial, const Answer& answer) {
  const std::string byte = std::to_string(first_wrong_byte(trial, answer));
  const std::string status = std::to_string(answer.status);
  if (trial.is_encoding) {
    return answer.status != 0 ? "the encoder refuses a text, with status " + status
                              : "the encoder writes a different stream, from byte " + byte;
  }
  if (!trial.expected.error) {
    return answer.status != 0 ? "the decoder refuses a valid stream, with status " + status
                              : "the decoder gives a wrong text, from byte " + byte;
  }
  if (answer.status == 0) return "the decoder accepts a bad stream";
  return answer.status != static_cast<int>(*trial.expected.error)
             ? "the decoder rejects a bad stream with the wrong status, " + status
             : "the decoder gives a wrong text before it rejects the stream, from byte " + byte;
}

// Where a port leaves the reference's path.
struct Parting {
  // None if all steps agree, or if the answer does not show which one is wrong.
  std::optional<Step> expected;
  // What the reference reads at that place of an encoder's stream.
  std::string found;
};

Parting parting_of_encoder(const Trial& trial, const Answer& answer) {
  // Hashes, since a long text has millions of steps.
  const std::hash<std::string> hash;
  std::vector<std::size_t> steps;
  trial.reference.read(trial.expected.text, trial.size,
                       [&](const Step& step) { steps.push_back(hash(shown_step(step))); }, {});
  Parting parting;
  std::size_t same = 0;
  const auto compare = [&](const Step& step) {
    if (!parting.found.empty()) return;
    const std::string shown = shown_step(step);
    if (same < steps.size() && hash(shown) == steps[same]) {
      ++same;
    } else {
      parting.found = shown;
    }
  };
  const Reading reading = trial.reference.read(answer.output, trial.size, compare, {});
  if (parting.found.empty() && reading.error) {
    parting.found =
        std::string(error_name(*reading.error)) + ", by " + place_in_spec(reading.section);
  }
  std::size_t index = 0;
  trial.reference.read(trial.expected.text, trial.size,
                       [&](const Step& step) {
                         if (index++ == same) parting.expected = step;
                       },
                       {});
  return parting;
}

Parting parting_of_decoder(const Trial& trial, const Answer& answer) {
  Parting parting;
  const std::uint64_t wrong = first_wrong_byte(trial, answer);
  const bool shows_no_place = trial.expected.error ? wrong == answer.output.size()
                                                   : answer.status != 0 && answer.output.empty();
  if (shows_no_place) return parting;
  trial.reference.read(
      trial.input, trial.size,
      [&](const Step& step) {
        if (!parting.expected && step.offset <= wrong && wrong < step.offset + step.length) {
          parting.expected = step;
        }
      },
      {});
  return parting;
}

// The rules up to the offset `end` of the text.
conformance::Profile profile_of(const reference::Rules& rules, const ReferenceCoder& coder,
                                bool is_encoding, ByteView input, std::uint64_t size,
                                std::uint64_t end) {
  conformance::Profile profile(rules, end);
  const auto on_rule = [&](const reference::Firing& firing) {
    if (firing.offset <= end) profile.add(firing);
  };
  if (is_encoding) {
    coder.write(input, {}, on_rule);
  } else {
    coder.read(input, size, {}, on_rule);
  }
  return profile;
}

std::string suspects(const Trial& trial, const Parting& parting, const reference::Rules& rules,
                     std::span<const Case> passed) {
  using conformance::Outcome;
  using reference::RuleSide;
  conformance::Evidence evidence(rules, trial.is_encoding ? RuleSide::encoder : RuleSide::decoder);
  for (const Case& each : passed) {
    const ReferenceCoder coder{each.codec, trial.reference.is_raw};
    const Bytes text = text_of(each.recipe);
    const Bytes input = trial.is_encoding ? text : coder.write(text, {}, {});
    evidence.add(profile_of(rules, coder, trial.is_encoding, input, text.size(), text.size()),
                 Outcome::passed);
  }
  const std::uint64_t length = trial.is_encoding ? trial.input.size() : trial.expected.text.size();
  const conformance::Profile failing =
      profile_of(rules, trial.reference, trial.is_encoding, trial.input, trial.size,
                 parting.expected ? parting.expected->offset : length);
  const bool is_placed = parting.expected || trial.expected.error;
  evidence.add(failing, is_placed ? Outcome::failed_at_end : Outcome::failed_somewhere);

  std::vector<conformance::Suspect> ranked = evidence.suspects(failing);
  ranked.resize(std::min(ranked.size(), kRulesShown));
  std::ostringstream lines;
  if (!ranked.empty())
    lines << "\nThe rules up to there that may be at fault, the likeliest first:\n";
  for (const conformance::Suspect& suspect : ranked) {
    const reference::Rule& rule = *suspect.here.rule;
    lines << "  " << rule.name << " (" << place_in_spec(rule.section) << "), last at offset "
          << suspect.here.last_offset << ", and in " << suspect.passes << " of " << passed.size()
          << " texts that passed\n    " << rule.summary << '\n';
  }
  return lines.str();
}

}  // namespace

std::string describe(const Trial& trial) {
  std::ostringstream lines;
  lines << "  codec     " << trial.reference.codec.to_string()
        << (trial.reference.is_raw ? "" : ", as zip98") << '\n';
  lines << "  variant   " << unsigned{trial.fuzzed.variant} << '\n';
  lines << "  recipe    " << to_string(trial.fuzzed.recipe) << '\n';
  lines << (trial.is_encoding ? "  text      " : "  stream    ") << shown_bytes(trial.input)
        << '\n';
  if (!trial.is_encoding && trial.reference.is_raw) lines << "  size      " << trial.size << '\n';
  return lines.str();
}

std::string report(const Trial& trial, const Answer& answer, const reference::Rules& rules,
                   std::span<const Case> passed) {
  std::ostringstream lines;
  lines << headline(trial, answer) << "\n\n" << describe(trial) << "  expected  ";
  if (const auto& error = trial.expected.error) {
    lines << error_name(*error) << " (" << static_cast<int>(*error) << "), by "
          << place_in_spec(trial.expected.section) << '\n';
  } else {
    lines << shown_bytes(trial.expected.text) << '\n';
  }
  lines << "  yours     " << shown_bytes(answer.output) << '\n';

  const Parting parting = !trial.is_encoding   ? parting_of_decoder(trial, answer)
                          : answer.status == 0 ? parting_of_encoder(trial, answer)
                                               : Parting{};
  if (parting.expected) {
    lines << "\nThe first step that differs: see " << place_in_spec(parting.expected->section)
          << "\n  expected  " << shown_step(*parting.expected) << '\n';
  } else if (trial.is_encoding && answer.status == 0) {
    lines << "\nEvery step agrees, so the difference is in how the stream ends.\n";
  }
  if (!parting.found.empty()) lines << "  yours     " << parting.found << '\n';
  lines << suspects(trial, parting, rules, passed);
  return lines.str();
}

}  // namespace pmzip::fuzz
