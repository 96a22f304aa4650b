#pragma once

// Short texts, compressed by a model that has read a sample of similar text.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "pmzip/control.hpp"
#include "pmzip/dictionary_id.hpp"
#include "pmzip/salvage.hpp"

namespace pmzip {

/// Whether a dictionary can use the codec: `blend` and `ppmii` can.
PMZIP_API bool can_be_primed(const CodecInfo& codec);

/// `blend`, in every release, since a message does not name its codec.
PMZIP_API Codec default_dictionary_codec();

/// Like `level_codec`, but one that can be primed, and the same in every release. Throws
/// `bad_argument`.
PMZIP_API Codec primed_level_codec(int level);

/// A sample and a codec. Copies are handles on the same dictionary, and any number of threads may
/// use it at once. It keeps one copy of the model for each call that has run at the same time as
/// others, and frees them with the last handle.
class PMZIP_API Dictionary {
 public:
  class State;

  /// Copies the sample and reads it, which takes as long as compressing it. Throws `too_large`
  /// above `kMaxSampleSize`, and `bad_codec` if the codec cannot be primed.
  explicit Dictionary(ByteView sample, const Codec& codec = default_dictionary_codec());
  Dictionary(ByteView sample, const Codec& codec, const Control& control);
  /// The same, but the sample is read when a model is first needed. This suits frames, which may
  /// need another codec or larger tables than messages do.
  static Dictionary deferred(ByteView sample, const Codec& codec = default_dictionary_codec());

  Dictionary(const Dictionary& other);
  Dictionary& operator=(const Dictionary& other);
  ~Dictionary();

  /// Valid as long as any handle is.
  ByteView sample() const;
  const Codec& codec() const;
  DictionaryId id() const;

  /// The message of a text of at most `kMaxRawSize` bytes. It holds the text's size, but neither a
  /// checksum nor the name of its dictionary or codec. Noise grows.
  Bytes compress(ByteView text) const;
  Bytes compress(ByteView text, const Control& control) const;

  /// Takes exactly one message. A damaged one, or one of another dictionary, mostly gives wrong
  /// text and no error. Throws `too_large` as soon as the text would pass `max_size`: a few bytes
  /// can stand for megabytes.
  Bytes decompress(ByteView message, std::uint64_t max_size = kMaxRawSize) const;
  Bytes decompress(ByteView message, std::uint64_t max_size, const Control& control) const;

 private:
  friend State;
  explicit Dictionary(std::shared_ptr<State> state);

  std::shared_ptr<State> state_;
};

/// The calls and classes of the same names, for frames that have checksums and name their
/// dictionary. Compression uses the dictionary's codec, and ignores that of the options.
/// Decompression uses each frame's codec. It also reads frames that need no dictionary, and throws
/// `wrong_dictionary` at one that needs another. The calls outside throw `missing_dictionary`.
namespace with_dictionary {

PMZIP_API Bytes compress(ByteView text, const Dictionary& dictionary,
                         const CompressOptions& options = {});
PMZIP_API Bytes decompress(ByteView frames, const Dictionary& dictionary,
                           const DecompressOptions& options = {});

PMZIP_API void compress(const Source& text, const Sink& frame, const Dictionary& dictionary,
                        const CompressOptions& options = {}, const Control& control = Control());
PMZIP_API void decompress(const Source& frames, const Sink& text, const Dictionary& dictionary,
                          const DecompressOptions& options = {},
                          const Control& control = Control());

class PMZIP_API Compressor : public Stream {
 public:
  explicit Compressor(const Dictionary& dictionary, const CompressOptions& options = {},
                      const Control& control = Control());
};

class PMZIP_API Decompressor : public Stream {
 public:
  explicit Decompressor(const Dictionary& dictionary, const DecompressOptions& options = {},
                        const Control& control = Control());
};

/// A frame that needs another dictionary is reported as lost, with the error `wrong_dictionary`.
PMZIP_API std::uint64_t salvage(const Source& frames, const Sink& text, const LossListener& on_loss,
                                const Dictionary& dictionary, const DecompressOptions& options = {},
                                const Control& control = Control());

/// The bytes that one thread needs, with the sample and the model that all threads share.
PMZIP_API std::uint64_t compression_memory(const FrameHeader& header, std::uint64_t sample_size);
PMZIP_API std::uint64_t decompression_memory(const FrameHeader& header, std::uint64_t sample_size);

/// Is told which dictionary a frame needs, if any, before the hooks hear of that frame.
using DictionaryListener = std::function<void(const std::optional<DictionaryId>&)>;

PMZIP_API void list_frames(const Source& frames, const ListHooks& hooks,
                           const DictionaryListener& on_header);

/// For a block of a frame that needs the dictionary `needed`.
PMZIP_API Bytes decompress_block(const FrameHeader& header, const DictionaryId& needed,
                                 const BlockInfo& block, ByteView payload,
                                 const Dictionary& dictionary);

}  // namespace with_dictionary
}  // namespace pmzip
