#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <new>
#include <thread>
#include <vector>

#include "library/watch.hpp"

namespace pmzip::library {

// How long the caller's thread waits for a worker or for input before it reports progress.
inline constexpr std::chrono::milliseconds kTick{20};

// The coding of one block. A job holds both its input and its result.
class Job {
 public:
  // Throws if the job is to stop.
  using Pause = std::function<void()>;

  virtual ~Job() = default;
  // Calls `pause` now and then. If it throws, it keeps its input and can be run again.
  virtual void run(const Pause& pause) = 0;
};

// Runs jobs on worker threads and hands them back, or throws their exceptions, in order. Without
// workers, a job runs on the caller's thread when it is taken. That is also what happens when no
// thread can be started, and when a worker runs out of memory. All calls are for one thread.
class JobQueue {
 public:
  explicit JobQueue(const Watch& watch) : watch_(watch) {}
  JobQueue(const JobQueue&) = delete;
  JobQueue& operator=(const JobQueue&) = delete;
  ~JobQueue() { give_up_threads(); }

  // Only while the queue is empty. One thread means the caller's.
  void set_threads(unsigned threads);
  // The same, with up to `wanted` threads, as far as memory allows. Each needs `memory` bytes, and
  // the job that waits for a thread `spare` more. Throws `memory_limit` if one thread is too many.
  void plan_threads(unsigned wanted, std::uint64_t limit, std::uint64_t memory,
                    std::uint64_t spare);
  // Stops and ends the workers, which frees their models. Their jobs are left to the caller's
  // thread. Returns whether that, or taking the jobs, can free any memory.
  bool give_up_threads();

  // Calls `allocate`. Returns false if that found no memory, but may after output has been taken.
  template <class Allocate>
  bool try_to(Allocate allocate) {
    try {
      allocate();
      return true;
    } catch (const std::bad_alloc&) {
      if (!give_up_threads()) throw;
      return false;
    }
  }

  bool empty() const { return entries_.empty(); }
  // One job more than there are workers lets each go on while the caller writes and reads.
  bool full() const { return entries_.size() > most_workers_; }
  void add(std::unique_ptr<Job> job);

  // The rest is for a queue that is not empty.

  // Whether `take` need not wait for a worker, after waiting for that at most `patience`.
  bool next_is_ready(std::chrono::milliseconds patience = {});
  // `Kind` is the class of the job that was added.
  template <class Kind>
  std::unique_ptr<Kind> take() {
    return std::unique_ptr<Kind>(static_cast<Kind*>(take_next().release()));
  }

 private:
  enum class Stage { waiting, running, out_of_memory, done };

  struct Entry {
    std::unique_ptr<Job> job;
    Stage stage = Stage::waiting;
    std::exception_ptr failure;
  };

  std::unique_ptr<Job> take_next();
  void start_worker();
  void work();
  Stage attempt(Entry& entry) const;

  const Watch& watch_;
  std::size_t most_workers_ = 0;
  std::vector<std::thread> workers_;

  // Guards the stages, and changes to the list. Only the caller's thread makes the latter.
  std::mutex mutex_;
  std::condition_variable job_added_;
  std::condition_variable job_ended_;
  std::list<Entry> entries_;
  std::atomic<bool> stopping_ = false;
};

}  // namespace pmzip::library
