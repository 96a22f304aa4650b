#include "library/job_queue.hpp"

#include <algorithm>
#include <new>

#include "common/limits.hpp"
#include "optimized/engine.hpp"

namespace pmzip::library {
namespace {

// Unwinds a worker's job when the workers are to end.
struct WorkerStopped {};

}  // namespace

void JobQueue::plan_threads(unsigned wanted, std::uint64_t limit, std::uint64_t memory,
                            std::uint64_t spare) {
  require_memory(memory, limit);
  const std::uint64_t asked = wanted == 0 ? std::thread::hardware_concurrency() : wanted;
  const std::uint64_t budget = std::min(limit, watch_.settings().thread_memory);
  const std::uint64_t affordable = (budget - std::min(budget, spare)) / memory;
  auto threads =
      static_cast<unsigned>(std::clamp<std::uint64_t>(std::min(asked, affordable), 1, kMaxThreads));
  while (threads > 1 && !optimized::has_room_for_threads(threads, threads * memory + spare)) {
    --threads;
  }
  set_threads(threads);
}

void JobQueue::set_threads(unsigned threads) {
  const std::size_t wanted = threads > 1 ? threads : 0;
  if (workers_.size() > wanted) give_up_threads();
  most_workers_ = wanted;
}

bool JobQueue::give_up_threads() {
  most_workers_ = 0;
  if (workers_.empty()) return !empty();
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  job_added_.notify_all();
  for (std::thread& worker : workers_) worker.join();
  workers_.clear();
  stopping_ = false;
  return true;
}

void JobQueue::add(std::unique_ptr<Job> job) {
  {
    const std::lock_guard lock(mutex_);
    entries_.push_back({std::move(job)});
  }
  job_added_.notify_one();
  if (workers_.size() < std::min(entries_.size(), most_workers_)) start_worker();
}

void JobQueue::start_worker() {
  try {
    workers_.emplace_back([this] { work(); });
  } catch (const std::exception&) {
    // The system has no thread or no memory for one, so those that there are must do.
    most_workers_ = workers_.size();
  }
}

bool JobQueue::next_is_ready(std::chrono::milliseconds patience) {
  if (workers_.empty()) return true;
  const Entry& next = entries_.front();
  const auto has_ended = [&] {
    return next.stage == Stage::done || next.stage == Stage::out_of_memory;
  };
  std::unique_lock lock(mutex_);
  return patience.count() == 0 ? has_ended() : job_ended_.wait_for(lock, patience, has_ended);
}

std::unique_ptr<Job> JobQueue::take_next() {
  while (!next_is_ready(kTick)) watch_.report();
  // Alone, the job may well fit.
  if (entries_.front().stage == Stage::out_of_memory) give_up_threads();

  std::unique_lock lock(mutex_);
  Entry entry = std::move(entries_.front());
  entries_.pop_front();
  lock.unlock();
  if (entry.failure) std::rethrow_exception(entry.failure);
  if (entry.stage != Stage::done) entry.job->run([this] { watch_.report(); });
  return std::move(entry.job);
}

void JobQueue::work() {
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    const auto entry = std::ranges::find(entries_, Stage::waiting, &Entry::stage);
    if (entry == entries_.end()) {
      job_added_.wait(lock);
      continue;
    }
    entry->stage = Stage::running;
    lock.unlock();
    const Stage outcome = attempt(*entry);
    lock.lock();
    entry->stage = outcome;
    job_ended_.notify_one();
  }
}

JobQueue::Stage JobQueue::attempt(Entry& entry) const {
  try {
    watch_.check();
    entry.job->run([this] {
      if (stopping_) throw WorkerStopped();
      watch_.check();
    });
  } catch (const WorkerStopped&) {
    return Stage::waiting;
  } catch (const std::bad_alloc&) {
    return Stage::out_of_memory;
  } catch (...) {
    entry.failure = std::current_exception();
  }
  return Stage::done;
}

}  // namespace pmzip::library
