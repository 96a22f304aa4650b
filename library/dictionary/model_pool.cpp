#include "library/dictionary/model_pool.hpp"

#include <exception>

#include "library/job_queue.hpp"

namespace pmzip::library {

void ModelPool::prepare(optimized::Checkpoints& checkpoints) {
  std::unique_lock lock(mutex_);
  while (!reading_ended_.wait_for(lock, kTick, [this] { return !is_reading_; })) {
    lock.unlock();
    // This much calls the listener, which may cancel the wait.
    checkpoints.count_preparation(optimized::tuning::kCheckpointInterval);
    lock.lock();
  }
  if (model_) return;

  is_reading_ = true;
  lock.unlock();
  std::unique_ptr<const optimized::PrimedModel> model;
  std::exception_ptr failure;
  try {
    model = optimized::prime(codec_, *sample_, table_size_, checkpoints);
  } catch (...) {
    failure = std::current_exception();
  }
  lock.lock();
  model_ = std::move(model);
  is_reading_ = false;
  reading_ended_.notify_all();
  if (failure) std::rethrow_exception(failure);
}

ModelPool::Lease ModelPool::lend(optimized::Checkpoints& checkpoints) {
  std::unique_ptr<optimized::PrimedWorker> worker;
  if (const std::lock_guard lock(mutex_); !idle_.empty()) {
    // The one that was used last is the likeliest to be in the cache.
    worker = std::move(idle_.back());
    idle_.pop_back();
  }
  if (!worker) {
    prepare(checkpoints);
    worker = model_->make_worker();
    const std::lock_guard lock(mutex_);
    idle_.reserve(++copies_);
  }
  return {*this, std::move(worker)};
}

void ModelPool::take_back(std::unique_ptr<optimized::PrimedWorker> worker) {
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(worker));
}

}  // namespace pmzip::library
