// What `check` tries on messages and on frames with a dictionary: it reaches every rule, and shows
// up every planted fault. The port runs in this process, and no generated text may be needed.

#include <gmock/gmock.h>

#include "cli/oracle/check/plan.hpp"
#include "conformance/differential.hpp"
#include "tests/primed_faults/port.hpp"

namespace pmzip::oracle {
namespace {

using Names = std::vector<std::string>;
using testing::IsEmpty;

bool port_passes(const Trial& trial, std::string_view fault) {
  const Coding& coding = trial.coding;
  const test::PrimedPort port{coding.format == Format::pmz, coding.codec, *coding.sample};
  const std::uint64_t ample = trial.text.size() + kMiB;
  test::awake_fault = fault;
  const conformance::Verdict verdict = conformance::verdict_of([&] {
    return trial.role == Role::encoder ? port.encode(trial.text, coding.block_size)
                                       : port.decode(trial.stream, coding.limit.value_or(ample));
  });
  test::awake_fault = {};
  return trial.fault ? verdict.error.has_value()
                     : verdict == conformance::Verdict{trial.expected()};
}

CheckOptions options_for(Role role, const std::string& codec, const std::string& format) {
  CheckOptions options{.codec = codec, .format = format, .cases = "0"};
  const bool has_limit = role == Role::decoder && format == "message";
  (role == Role::encoder ? options.encoder : options.decoder) =
      has_limit ? "{codec} {dictionary} {limit}" : "{codec} {dictionary} {block_size}";
  return options;
}

// Each fault stays on the list until a trial shows it up.
class Hunt {
 public:
  Hunt(Role role, const std::string& codec, const std::string& format, Names faults)
      : campaign_(options_for(role, codec, format)),
        subject_(campaign_.subjects.front()),
        settings_(subject_, codec, parse_format(format), false),
        faults_(std::move(faults)) {}

  Names missed_by_plan() {
    Plan(subject_, settings_, campaign_).run([this](Trial& trial) { return go_on_after(trial); });
    return faults_;
  }

  // Spares the rule cases that come before these.
  Names missed_by_long_cases() {
    const auto offer = [this](const Trial& trial, Trial::Source, const std::string&) {
      return go_on_after(trial);
    };
    PrimedCases(subject_.role, settings_, campaign_, offer).try_long_cases();
    return faults_;
  }

  Names unreached_rules() {
    Plan plan(subject_, settings_, campaign_);
    plan.run([](Trial&) { return true; });
    Names names;
    for (const UnreachedRule& each : plan.unreached()) names.emplace_back(each.rule->name);
    return names;
  }

 private:
  bool go_on_after(const Trial& trial) {
    const std::size_t found = std::erase_if(
        faults_, [&](const std::string& fault) { return !port_passes(trial, fault); });
    EXPECT_TRUE(found == 0 || port_passes(trial, "")) << "a right port fails " << trial.origin;
    return !faults_.empty();
  }

  Campaign campaign_;
  const Subject& subject_;
  TriedSettings settings_;
  Names faults_;
};

TEST(PrimedFaults, OfThePrimerAndTheCoderAreFoundWithEitherCodec) {
  for (const std::string codec : {"blend:effort=1", "ppmii"}) {
    SCOPED_TRACE(codec);
    Names writing{"line_never_moved",
                  "byte_8_is_text",
                  "tab_is_binary",
                  "binary_anywhere",
                  "signed_bytes",
                  "record_by_7",
                  "record_by_9",
                  "search_stops_early",
                  "search_starts_late",
                  "remainder_lost",
                  "claims_forgotten_in_shift",
                  "low_never_claimed"};
    Names reading = writing;
    writing.insert(writing.end(),
                   {"carry_through_255_at_most", "ending_never_carries", "last_zero_dropped"});
    if (codec != "ppmii") writing.emplace_back("tail_of_2_at_most");
    reading.insert(reading.end(),
                   {"limit_one_low", "limit_one_high", "truncation_ends_text", "length_ignored"});
    EXPECT_THAT(Hunt(Role::encoder, codec, "message", writing).missed_by_plan(), IsEmpty());
    EXPECT_THAT(Hunt(Role::decoder, codec, "message", reading).missed_by_plan(), IsEmpty());
  }
}

TEST(PrimedFaults, OfTheRoomThatPpmiiNeedsAreFound) {
  const Names faults{"full_primer_kept", "gap_one_short",   "gap_one_more",   "history_one_short",
                     "history_one_more", "first_half_kept", "half_rounded_up"};
  for (const Role role : {Role::encoder, Role::decoder}) {
    EXPECT_THAT(Hunt(role, "ppmii", "message", faults).missed_by_long_cases(), IsEmpty());
  }
}

TEST(PrimedFaults, OfBlendsTablesForASampleAreFound) {
  const Names faults{"tables_by_sample_alone", "tables_double_early", "least_tables_halved"};
  EXPECT_THAT(Hunt(Role::encoder, "blend", "message", faults).missed_by_long_cases(), IsEmpty());
}

TEST(PrimedFaultsWeekly, OfBlendsTablesForABlockAreFound) {
  const Names faults{"tables_ignore_block", "tables_by_own_block"};
  EXPECT_THAT(Hunt(Role::encoder, "blend", "pmz", faults).missed_by_long_cases(), IsEmpty());
}

TEST(PrimedFaults, OfAFramesDecoderAreFound) {
  const Names faults{"hash_ignored",     "size_ignored",           "only_first_header_checked",
                     "version_1_primed", "short_message_accepted", "long_message_accepted"};
  EXPECT_THAT(Hunt(Role::decoder, "ppmii", "pmz", faults).missed_by_plan(), IsEmpty());
}

TEST(PrimedCasesWeekly, ReachEveryRuleOfMessages) {
  for (const char* codec : {"blend", "ppmii"}) {
    for (const Role role : {Role::encoder, Role::decoder}) {
      EXPECT_THAT(Hunt(role, codec, "message", {}).unreached_rules(), IsEmpty())
          << codec << " " << role_name(role);
    }
  }
}

}  // namespace
}  // namespace pmzip::oracle
