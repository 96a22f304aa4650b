// Salvage looks at each offset of the file for a header, a record or padding, and skips a byte if
// it finds none. It believes a record on either of two grounds. An authentic one continues the
// chain of hashes, which proves that nothing is missing before it. Once a record is lost the chain
// cannot be followed, since a record holds only half of its hash; then a record is believed if its
// payload decodes to a text with its checksum.

#include "pmzip/salvage.hpp"

#include <algorithm>
#include <array>
#include <new>

#include "common/damage.hpp"
#include "common/limits.hpp"
#include "library/salvage/attempts.hpp"
#include "library/salvage/budget.hpp"
#include "library/salvage/codec_guesses.hpp"
#include "library/salvage/output.hpp"
#include "library/salvage/records.hpp"
#include "library/watch.hpp"

namespace pmzip {
namespace library {
namespace {

using optimized::kMagic;
using optimized::kSignatureSize;
using optimized::Version;

// Besides decoding: the look-ahead's spare room, and the copy of a block that may be cut.
std::uint64_t salvage_memory(const optimized::Header& header) {
  return decoding_memory(header) + 2 * header.block_size;
}

bool is_whole_file(ByteView bytes) {
  try {
    list_frames(source_of(bytes), {});
    return true;
  } catch (const Error&) {
    return false;
  }
}

class Salvager {
 public:
  Salvager(const Source& frames, SalvageOutput& output, std::uint64_t memory_limit,
           const Control& control, GivenDictionary dictionary)
      : input_(frames),
        output_(output),
        memory_limit_(memory_limit),
        dictionary_(std::move(dictionary)),
        watch_(control) {
    if (dictionary_) guesses_.note(dictionary_->codec());
  }

  void run() {
    watch_.check();
    const bool starts_like_pmz = is_start_of_signature(input_.peek(0, kSignatureSize));
    while (!stopped_ && !input_.peek(0, 1).empty()) {
      if (!take_padding() && !take_header() && !take_record()) skip_byte();
      if (offset() >= next_report_) report_progress();
    }
    if (offset() == 0) open_gap(Error(ErrorCode::truncated));
    if (frames_ == 0 && !starts_like_pmz) output_.open_gap(Error(ErrorCode::not_pmz), 0);
    abandon_frame();
    report_progress();
  }

 private:
  using Part = DamagePlace::Part;

  // All but one in four million checksums are at least this, and so take 7 bytes or more. Noise
  // has the form of a record with a shorter one far too often to try them all.
  static constexpr std::uint64_t kLeastLikelyChecksum = std::uint64_t{1} << 42;
  // How far past a damaged payload its next record is sought at once, in case bytes were inserted.
  static constexpr std::size_t kInsertionReach = 64 * kKiB;
  static constexpr std::uint64_t kWorkOfMending = 8 * kKiB;

  // A block that failed with no authentic record after it. It may turn out to be cut short.
  struct Suspect {
    BlockInfo block;
    DamagePlace place;
    Bytes payload;
  };

  std::uint64_t offset() const { return input_.offset(); }
  // Whether the part before says that another starts here.
  bool is_due() const { return offset() == due_; }

  void take_part(std::size_t size) {
    input_.advance(size);
    due_ = offset();
  }

  bool take_padding() {
    if (in_frame_ || frames_ == 0 || !is_due() || input_.peek(0, 1).front() != 0) return false;
    take_part(1);
    return true;
  }

  void skip_byte() {
    open_gap_here();
    if (input_.peek(0, 1).front() != 0) data_end_ = offset() + 1;
    input_.advance(1);
  }

  bool has_payload(std::size_t skip, const BlockInfo& block) {
    return input_.peek(skip, block.payload_size).size() == block.payload_size;
  }

  // What the budgets go by: the file up to the end of `block`, and a share of the text saved.
  std::uint64_t earned_by(const BlockInfo& block) const {
    return offset() + block.payload_size + output_.written() / 16;
  }

  void report_progress() {
    next_report_ = offset() + optimized::tuning::kCheckpointInterval;
    attempts_.report({offset(), output_.written()});
  }

  // ---- Headers ----

  bool take_header() {
    const bool has_signature = starts_with_signature(input_, 0);
    if (has_signature || (!in_frame_ && is_due())) {
      const ByteView byte = input_.peek(kMagic.size(), 1);
      const Version named = !byte.empty() && optimized::is_version(byte.front())
                                ? Version{byte.front()}
                                : Version::plain;
      const ByteView record = record_bytes(input_, kSignatureSize, optimized::kLongestBody);
      if (const std::optional<Version> version = authentic_version(record)) {
        return start_frame(kSignatureSize, *version, record, has_signature && version == named);
      }
      if (mending_.allows(offset())) {
        mending_.spend(kWorkOfMending);
        guesses_.note_broken_header(named, record);
        const Bytes mended = mended_record(input_, kSignatureSize, kLongestHeaderBody,
                                           optimized::header_seed(named));
        if (!mended.empty()) return start_frame(kSignatureSize, named, mended, false);
      }
    }
    // A header's seed depends only on the version, so it is known even without its signature.
    const ByteView bare = record_bytes(input_, 0, kLongestHeaderBody);
    const std::optional<Version> version = authentic_version(bare);
    return version && start_frame(0, *version, bare, false);
  }

  // `record` is an authentic header, which stands `skip` bytes ahead.
  bool start_frame(std::size_t skip, Version version, ByteView record, bool is_intact) {
    std::array<std::uint64_t, optimized::kLongestBody> room{};
    const std::span<const std::uint64_t> numbers = optimized::split_numbers(record, room);
    const std::uint64_t hash = optimized::record_hash(record, optimized::header_seed(version));
    const std::size_t size = skip + record.size();
    // Such a short gap before a header without a signature can only be that signature.
    const bool gap_is_signature =
        skip == 0 && !in_frame_ && output_.gap_size(offset()) <= 2 * kSignatureSize;
    // What is left of that signature is no part of a block that was cut before it.
    if (skip == 0)
      data_end_ =
          std::min(data_end_, std::max<std::uint64_t>(offset(), kSignatureSize) - kSignatureSize);
    if (!gap_is_signature) abandon_frame();
    const DamagePlace place{Part::header, ++frames_, blocks_ + 1, offset()};
    try {
      const optimized::Header header = optimized::header_of(version, numbers);
      require_dictionary(header, dictionary_);
      header_ = header;
    } catch (const Error& error) {
      open_gap(error);
      input_.advance(size);
      return true;
    }
    require_memory(salvage_memory(header_), memory_limit_);
    guesses_.note(header_.codec);
    if (!is_intact) open_gap(Damaged<>(ErrorCode::bad_header, place));
    take_part(size);
    close_gap(0);
    in_frame_ = is_chained_ = true;
    seed_ = hash;
    frame_text_ = 0;
    return true;
  }

  // ---- Records ----

  std::optional<Record> record_at(std::size_t skip) {
    return parse_record(record_bytes(input_, skip, kLongestBlockBody), seed_);
  }

  bool continues_frame(const Record& record) const {
    return in_frame_ && record.is_authentic &&
           (record.is_end() ? record.frame_text == frame_text_
                            : record.block.text_size <= header_.block_size);
  }

  bool frame_continues_at(std::size_t skip) {
    const std::optional<Record> record = record_at(skip);
    return record && continues_frame(*record);
  }

  bool take_record() {
    const std::optional<Record> record = record_at(0);
    if (record && continues_frame(*record)) {
      close_gap(lost_text_);
      take_part(record->size);
      return take_authentic(*record);
    }
    if (in_frame_ && is_chained_ && is_due()) {
      const std::optional<Record> mended =
          parse_record(mended_record(input_, 0, kLongestBlockBody, seed_), seed_);
      if (mended && continues_frame(*mended)) {
        open_gap_here();
        take_part(mended->size);
        close_gap(lost_text_);
        return take_authentic(*mended);
      }
    }
    return record && (record->is_end() ? take_doubtful_end(*record) : take_doubtful_block(*record));
  }

  // The record itself has been passed.
  bool take_authentic(const Record& record) {
    is_chained_ = true;
    if (record.is_end()) return end_frame();
    const BlockInfo block = count_block(record);
    output_.require_room(block.text_size);
    const bool is_whole = has_payload(0, block);
    // Where the frame goes on after the payload, no byte is looked at twice, so that is not
    // charged.
    const bool is_affordable = trials_.allows(earned_by(block));
    Attempt attempt{.fault = is_whole ? ErrorCode::bad_block : ErrorCode::truncated};
    if (is_whole && (is_affordable || frame_continues_at(block.payload_size))) {
      attempt = attempts_.make(header_, block, input_.peek(0, block.payload_size));
    }
    const DamagePlace place{Part::payload, frames_, blocks_, offset()};
    if (attempt.fault) open_gap(Damaged<>(*attempt.fault, place));
    if (attempt.text_is_right) output_.write(attempt.text);
    if (!attempt.fault) {
      take_part(block.payload_size);
      return true;
    }

    lost_text_ = attempt.text_is_right ? 0 : block.text_size;
    due_ = offset() + block.payload_size;
    if (frame_continues_at(block.payload_size)) {
      take_part(block.payload_size);
    } else if (is_affordable) {
      trials_.spend(Budget::work_of(block));
      if (!find_next_record(block) && !attempt.text_is_right) suspect(0, block, place);
    }
    return true;
  }

  // Looking for the frame's own next record first keeps the search out of a stored payload, which
  // may hold a pmz file of its own.
  bool find_next_record(const BlockInfo& block) {
    const std::size_t reach = input_.peek(0, block.payload_size + kInsertionReach).size();
    for (std::size_t skip = 0; skip < reach; ++skip) {
      if (!frame_continues_at(skip)) continue;
      take_part(skip);
      return true;
    }
    return false;
  }

  BlockInfo count_block(const Record& record) {
    last_record_ = record;
    seed_ = record.hash;
    frame_text_ += record.block.text_size;
    ++blocks_;
    BlockInfo block = record.block;
    block.payload_offset = offset();
    return block;
  }

  bool take_doubtful_end(const Record& record) {
    if (!in_frame_) return false;
    const bool sum_is_right = record.frame_text == frame_text_;
    const bool is_expected = is_due() && (sum_is_right || !is_chained_);
    if (!is_expected && !(record.frame_text >= frame_text_ && frame_may_end_at(record.size))) {
      return false;
    }
    // Without the chain, a gap has been reported, and no later sum can be judged.
    if (is_chained_) open_gap_here();
    take_part(record.size);
    close_gap(is_chained_ && sum_is_right ? std::optional(lost_text_) : std::nullopt);
    return end_frame();
  }

  bool frame_may_end_at(std::size_t skip) {
    return input_.peek(skip, 1).empty() || starts_with_signature(input_, skip);
  }

  bool end_frame() {
    in_frame_ = false;
    stopped_ = watch_.settings().single_frame;
    return true;
  }

  // ---- Blocks outside the chain ----

  bool take_doubtful_block(const Record& record) {
    const BlockInfo& block = record.block;
    const bool is_expected = in_frame_ && is_due();
    const bool is_repeated =
        record.check == last_record_.check && block.checksum == last_record_.block.checksum;
    if (is_repeated || (!is_expected && block.checksum < kLeastLikelyChecksum)) return false;

    const bool fits = block.text_size <= header_.block_size && trials_.allows(earned_by(block));
    const bool may_be_cut = fits && is_expected && !output_.in_gap();
    const bool is_tried = fits && has_payload(record.size, block);
    Attempt attempt;
    if (is_tried) {
      attempt = attempts_.make(header_, block, input_.peek(record.size, block.payload_size));
    }
    if (!attempt.text_is_right) {
      if (is_tried || may_be_cut) trials_.spend(Budget::work_of(block));
      attempt = {};  // frees its text before the next is made
      attempt = guess_codec(record, is_tried);
    }
    if (!attempt.text_is_right) {
      if (!may_be_cut) return false;
      open_gap_here();
      return suspect(record.size, block,
                     {Part::payload, frames_, blocks_ + 1, offset() + record.size});
    }

    // A break in the chain is a gap even if no byte is out of place: whole blocks may be missing.
    if (is_chained_ || !in_frame_) open_gap_here();
    close_gap(std::nullopt);
    if (!in_frame_) {
      ++frames_;
      frame_text_ = 0;
    }
    in_frame_ = true;
    is_chained_ = false;
    take_part(record.size);
    count_block(record);
    // A stored text lies in the window, which may have moved since the attempt.
    output_.write(block.stored() ? input_.peek(0, block.payload_size) : attempt.text);
    take_part(block.payload_size);
    return true;
  }

  // For a block of a frame whose header is lost. On success, `header_` is the guess.
  Attempt guess_codec(const Record& record, bool header_was_tried) {
    const BlockInfo& block = record.block;
    if (block.payload_size > longest_guessed_payload() || !guessing_.allows(earned_by(block))) {
      return {};
    }
    try {
      if (!has_payload(record.size, block) ||
          !record_may_start_at(record.size + block.payload_size)) {
        return {};
      }
      for (const optimized::Header& guess : guesses_.all(block.text_size, dictionary_)) {
        // With a dictionary, the block size decides bits too.
        const bool was_tried = header_was_tried && guess.codec == header_.codec &&
                               !guess.dictionary && !header_.dictionary;
        if (was_tried || salvage_memory(guess) > memory_limit_) continue;
        Attempt attempt =
            attempts_.make(guess, block, input_.peek(record.size, block.payload_size));
        if (attempt.text_is_right) {
          header_ = guess;
          guesses_.note(guess.codec);
          return attempt;
        }
        guessing_.spend(Budget::work_of(block) + (guess.dictionary ? guess.dictionary->size : 0));
        if (block.stored()) break;
      }
    } catch (const std::bad_alloc&) {
      // The sizes came from what is most likely noise.
      guessing_.spend(Budget::work_of(block));
    }
    return {};
  }

  // Noise must not make us hold much of the file. But straight after a lost header, the first
  // block's record is the only word on the size of the blocks.
  std::uint64_t longest_guessed_payload() const {
    const bool follows_header =
        !in_frame_ && output_.gap_size(offset()) <= optimized::kLongestRecord;
    const std::uint64_t longest =
        follows_header ? kMaxRawSize : std::max(header_.block_size, kDefaultBlockSize);
    return std::min(longest, memory_limit_ / 4);
  }

  bool record_may_start_at(std::size_t skip) {
    if (input_.peek(skip, optimized::record_size(kLongestBlockBody)).size() <
        optimized::record_size(kLongestBlockBody)) {
      return true;  // The file ends about here.
    }
    const std::optional<Record> next = record_at(skip);
    return next && (next->is_end() || next->block.checksum >= kLeastLikelyChecksum);
  }

  // ---- Cut blocks ----

  // Keeps the payload that is `skip` bytes ahead. Returns whether it has moved on in the file.
  bool suspect(std::size_t skip, const BlockInfo& block, const DamagePlace& place) {
    const ByteView payload = input_.peek(skip, block.payload_size);
    suspect_ = {block, place, Bytes(payload.begin(), payload.end())};
    if (!block.stored() || payload.size() == block.payload_size) return false;
    // A frame in a cut, stored payload is a part of its text, unless whole frames fill the rest of
    // the file: those were appended after the cut.
    const ByteView inner(std::ranges::search(payload, kMagic).begin(), payload.end());
    if (inner.empty() || is_whole_file(inner)) return false;
    for (std::size_t left = skip + payload.size(); left != 0; --left) skip_byte();
    return true;
  }

  // The file ends or another frame starts, and there was no end record.
  void abandon_frame() {
    if (in_frame_) open_gap(Damaged<>(ErrorCode::truncated, place_here()));
    if (suspect_) give_start_if_cut(*suspect_);
    close_gap(std::nullopt);
    in_frame_ = false;
  }

  // Zeros at the end are left out, since padding or a crash may have put them after the cut.
  void give_start_if_cut(const Suspect& cut) {
    const std::uint64_t start = cut.place.offset;
    const std::uint64_t end = std::max(data_end_, start);
    if (end - start >= cut.block.payload_size) return;
    const Attempt attempt =
        attempts_.make(header_, cut.block, ByteView(cut.payload).first(end - start));
    const Damaged<> error(ErrorCode::truncated, cut.place);
    if (attempt.text_is_right) {
      output_.write(attempt.text);
    } else if (attempt.fault == ErrorCode::truncated && !attempt.text.empty()) {
      output_.write_unchecked(attempt.text, error, start, end);
    } else {
      return;
    }
    output_.open_gap(error, end);
  }

  // ---- Gaps ----

  DamagePlace place_here() const {
    if (in_frame_) return {Part::record, frames_, blocks_ + 1, offset()};
    return {Part::header, frames_ + 1, blocks_ + 1, offset()};
  }

  // Both do nothing in a gap, whose first error stands.
  void open_gap(const Error& error) {
    if (!output_.in_gap()) output_.open_gap(error, offset());
  }

  void open_gap_here() {
    if (output_.in_gap()) return;
    DamagePlace place = place_here();
    ErrorCode code = in_frame_ ? ErrorCode::bad_block : ErrorCode::bad_header;
    if (!in_frame_ && frames_ != 0 && input_.peek(0, 1).front() != kMagic.front()) {
      place = {Part::after_frame, frames_, blocks_ + 1, offset()};
      code = ErrorCode::trailing_data;
    } else if (record_is_cut(in_frame_ ? 0 : kSignatureSize)) {
      code = ErrorCode::truncated;
    }
    open_gap(Damaged<>(code, place));
  }

  bool record_is_cut(std::size_t skip) {
    const ByteView length = input_.peek(skip, 1);
    const std::size_t size = optimized::record_size(length.empty() ? 0 : length.front());
    return input_.peek(skip, size).size() < size;
  }

  void close_gap(std::optional<std::uint64_t> text_size) {
    suspect_.reset();
    lost_text_ = 0;
    output_.close_gap(offset(), text_size);
  }

  Window input_;
  SalvageOutput& output_;
  std::uint64_t memory_limit_;
  GivenDictionary dictionary_;
  bool stopped_ = false;

  // The latest that was read or guessed. At first it fits no block.
  optimized::Header header_{{Codec(codecs().front())}};
  bool in_frame_ = false;
  // Whether `seed_` is known to be the hash of the frame's last record.
  bool is_chained_ = false;
  std::uint64_t seed_ = 0;
  Record last_record_;
  std::uint64_t frame_text_ = 0;
  std::uint64_t due_ = 0;
  std::uint64_t frames_ = 0;
  std::uint64_t blocks_ = 0;

  // Of the open gap: the text that an authentic record placed in it, and where its last byte that
  // is not zero ends.
  std::uint64_t lost_text_ = 0;
  std::uint64_t data_end_ = 0;
  std::optional<Suspect> suspect_;

  CodecGuesses guesses_;
  Budget trials_;
  Budget guessing_;
  Budget mending_;

  Watch watch_;
  Attempts attempts_{watch_, dictionary_};
  std::uint64_t next_report_ = 0;
};

std::uint64_t run_salvage(const Source& frames, const Sink& text, const LossListener& on_loss,
                          const DecompressOptions& options, const Control& control,
                          const GivenDictionary& dictionary) {
  SalvageOutput output(text, on_loss, options.max_size);
  Salvager(frames, output, options.memory_limit, control, dictionary).run();
  return output.losses();
}

}  // namespace
}  // namespace library

std::uint64_t salvage(const Source& frames, const Sink& text, const LossListener& on_loss,
                      const DecompressOptions& options, const Control& control) {
  return library::run_salvage(frames, text, on_loss, options, control, {});
}

std::uint64_t with_dictionary::salvage(const Source& frames, const Sink& text,
                                       const LossListener& on_loss, const Dictionary& dictionary,
                                       const DecompressOptions& options, const Control& control) {
  return library::run_salvage(frames, text, on_loss, options, control, dictionary);
}

}  // namespace pmzip
