#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <vector>

#include "optimized/engine.hpp"

namespace pmzip::library {

// One primed model, and the copies of it that are not in use. Any thread may call it. A copy is
// made only when none is free, so there are never more than there were threads at once.
class ModelPool {
 public:
  // A copy, which goes back to its pool when the lease ends.
  class Lease {
   public:
    Lease(ModelPool& pool, std::unique_ptr<optimized::PrimedWorker> worker)
        : pool_(pool), worker_(std::move(worker)) {}
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;
    ~Lease() { pool_.take_back(std::move(worker_)); }

    optimized::PrimedWorker* operator->() const { return worker_.get(); }

   private:
    ModelPool& pool_;
    std::unique_ptr<optimized::PrimedWorker> worker_;
  };

  ModelPool(Codec codec, std::shared_ptr<const Bytes> sample, std::uint64_t table_size)
      : codec_(std::move(codec)), sample_(std::move(sample)), table_size_(table_size) {}

  bool serves(const Codec& codec, std::uint64_t table_size) const {
    return codec == codec_ && table_size == table_size_;
  }

  // Reads the sample, unless that is done, or waits for the thread that is reading it. If that one
  // is stopped, the next starts again.
  void prepare(optimized::Checkpoints& checkpoints);
  // Prepares first, if need be.
  Lease lend(optimized::Checkpoints& checkpoints);
  // How many have been made. Only while no other thread uses the pool.
  std::size_t copies() const { return copies_; }

 private:
  void take_back(std::unique_ptr<optimized::PrimedWorker> worker);

  const Codec codec_;
  const std::shared_ptr<const Bytes> sample_;
  const std::uint64_t table_size_;

  std::mutex mutex_;
  std::condition_variable reading_ended_;
  bool is_reading_ = false;
  // Never changes once it is set.
  std::unique_ptr<const optimized::PrimedModel> model_;
  // Has room for all `copies_`, so that taking one back cannot fail.
  std::vector<std::unique_ptr<optimized::PrimedWorker>> idle_;
  std::size_t copies_ = 0;
};

}  // namespace pmzip::library
