#pragma once

#include <memory>
#include <mutex>

#include "library/dictionary/model_pool.hpp"
#include "pmzip/dictionary.hpp"

namespace pmzip {

// What the handles on one dictionary share.
class __attribute__((visibility("hidden"))) Dictionary::State {
 public:
  static State& of(const Dictionary& dictionary) { return *dictionary.state_; }

  State(ByteView sample, const Codec& codec, bool is_deferred);

  ByteView sample() const { return *sample_; }
  const Codec& codec() const { return codec_; }
  DictionaryId id() const { return id_; }

  library::ModelPool& message_pool() const { return *message_pool_; }
  // Small frames can use the model of messages. Of other models the latest is kept, so that a
  // series of like files reads the sample once.
  std::shared_ptr<library::ModelPool> frame_pool(const FrameHeader& header);

 private:
  const std::shared_ptr<const Bytes> sample_;
  const Codec codec_;
  const DictionaryId id_;
  const bool is_deferred_;
  const std::shared_ptr<library::ModelPool> message_pool_;

  std::mutex mutex_;
  std::shared_ptr<library::ModelPool> frame_pool_;  // under the mutex
};

}  // namespace pmzip
