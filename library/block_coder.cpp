#include "library/block_coder.hpp"

#include "common/priming.hpp"
#include "library/dictionary/state.hpp"

namespace pmzip::library {

void require_dictionary(const optimized::Header& header, const GivenDictionary& given) {
  if (!header.dictionary) return;
  const DictionaryId& needed = *header.dictionary;
  if (!given) throw Error(ErrorCode::missing_dictionary, missing_dictionary_cause(needed));
  if (given->id() != needed) {
    throw Error(ErrorCode::wrong_dictionary, wrong_dictionary_cause(needed, given->id()));
  }
}

BlockCoder::BlockCoder(const optimized::Header& header, const GivenDictionary& given)
    : codec_(header.codec) {
  require_dictionary(header, given);
  if (header.dictionary && given) pool_ = Dictionary::State::of(*given).frame_pool(header);
}

void BlockCoder::prepare(optimized::Checkpoints& checkpoints) const {
  if (pool_) pool_->prepare(checkpoints);
}

Bytes BlockCoder::encode(ByteView text, optimized::Checkpoints& checkpoints) const {
  if (!pool_) return optimized::encode(codec_, text, checkpoints);
  return pool_->lend(checkpoints)->encode(text, checkpoints);
}

void BlockCoder::decode(ByteView payload, std::span<std::uint8_t> text,
                        optimized::Checkpoints& checkpoints) const {
  if (!pool_) return optimized::decode(codec_, payload, text, checkpoints);
  pool_->lend(checkpoints)->decode_block(payload, text, checkpoints);
}

std::uint64_t models_memory(const optimized::Header& header) {
  const Codec& codec = header.codec;
  if (!header.dictionary) return optimized::model_memory(codec, header.block_size);
  const std::uint64_t sample = header.dictionary->size;
  const std::uint64_t tables = optimized::primed_table_size(codec, sample, header.block_size);
  return sample + optimized::primed_model_memory(codec, sample, tables) +
         optimized::primed_worker_memory(codec, sample, tables, header.block_size);
}

}  // namespace pmzip::library
