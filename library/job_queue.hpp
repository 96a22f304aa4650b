#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <utility>

namespace pmzip::optimized {

// Runs jobs on up to `threads` threads and hands back their results, or exceptions, in order.
// With one thread, a job runs on the caller's when its result is taken.
template <class Result>
class JobQueue {
 public:
  // Only while the queue is empty.
  void set_threads(unsigned threads) {
    threads_ = threads;
    idle_ = threads;
  }

  bool empty() const { return results_.empty(); }
  // One job more than there are threads lets a thread go on while the caller writes and reads.
  bool full() const { return results_.size() >= (threads_ == 1 ? 1 : threads_ + 1); }
  bool next_is_ready() const {
    return results_.front().wait_for(std::chrono::seconds(0)) != std::future_status::timeout;
  }

  template <class Job>
  void add(Job job) {
    // With both policies, a system that has no thread to give defers the job.
    const auto policy =
        threads_ == 1 ? std::launch::deferred : std::launch::async | std::launch::deferred;
    results_.push_back(std::async(policy, [this, job = std::move(job)]() mutable {
      const Turn turn(*this);
      // Moved out, so that what the job holds is freed as soon as it has run.
      return Job(std::move(job))();
    }));
  }

  Result take() {
    std::future<Result> next = std::move(results_.front());
    results_.pop_front();
    return next.get();
  }

 private:
  class Turn {
   public:
    explicit Turn(JobQueue& queue) : queue_(queue) {
      std::unique_lock lock(queue_.mutex_);
      queue_.freed_.wait(lock, [this] { return queue_.idle_ > 0; });
      --queue_.idle_;
    }
    Turn(const Turn&) = delete;
    Turn& operator=(const Turn&) = delete;
    ~Turn() {
      const std::lock_guard lock(queue_.mutex_);
      ++queue_.idle_;
      queue_.freed_.notify_one();
    }

   private:
    JobQueue& queue_;
  };

  unsigned threads_ = 1;
  unsigned idle_ = 1;
  std::mutex mutex_;
  std::condition_variable freed_;
  // Last, so that its destructor waits for the jobs while the rest still stands.
  std::deque<std::future<Result>> results_;
};

}  // namespace pmzip::optimized
