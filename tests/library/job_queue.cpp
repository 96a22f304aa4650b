// The queue of jobs and its workers, with jobs that do as they are told.

#include "library/job_queue.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>

namespace pmzip::test {
namespace {

using library::Job;
using namespace std::chrono_literals;

class ScriptedJob final : public Job {
 public:
  explicit ScriptedJob(std::function<int(const Pause&)> script) : script_(std::move(script)) {}
  void run(const Pause& pause) override { result = script_(pause); }

  int result = -1;

 private:
  std::function<int(const Pause&)> script_;
};

class ThreadsQueue : public testing::Test {
 protected:
  void add(std::function<int(const Job::Pause&)> script) {
    jobs.add(std::make_unique<ScriptedJob>(std::move(script)));
  }
  int take() { return jobs.take<ScriptedJob>()->result; }
  bool on_worker() const { return std::this_thread::get_id() != caller; }

  [[noreturn]] static void pause_until_stopped(const Job::Pause& pause) {
    for (;; std::this_thread::sleep_for(1ms)) pause();
  }

  const std::thread::id caller = std::this_thread::get_id();
  Control control;
  const library::Watch watch{control};
  library::JobQueue jobs{watch};
};

// The memory limit is kept by the number of jobs that run, though one more is queued.
TEST_F(ThreadsQueue, TheSpareJobWaitsForItsTurn) {
  constexpr int kThreads = 2;
  std::mutex mutex;
  std::condition_variable started;
  int running = 0;
  int most = 0;
  jobs.set_threads(kThreads);
  int added = 0;
  while (!jobs.full()) {
    add([&, number = added++](const Job::Pause&) {
      std::unique_lock lock(mutex);
      most = std::max(most, ++running);
      started.notify_all();
      // Gives a faulty queue the chance to start another. A sound one passes at any speed.
      started.wait_for(lock, 100ms, [&] { return most > kThreads; });
      --running;
      return number;
    });
  }
  EXPECT_EQ(added, kThreads + 1);
  for (int number = 0; number < added; ++number) EXPECT_EQ(take(), number);
  EXPECT_LE(most, kThreads);
}

TEST_F(ThreadsQueue, WithoutMemoryTheWorkersEndAndTheCallerDoesTheirJobs) {
  std::atomic<int> busy_workers = 0;
  jobs.set_threads(2);
  add([&](const Job::Pause&) {
    if (!on_worker()) return busy_workers.load();
    while (busy_workers == 0) std::this_thread::sleep_for(1ms);
    throw std::bad_alloc();
  });
  add([&](const Job::Pause& pause) {
    if (!on_worker()) return 7;
    ++busy_workers;
    const std::shared_ptr<void> leave(nullptr, [&](void*) { --busy_workers; });
    pause_until_stopped(pause);
  });
  EXPECT_EQ(take(), 0);
  EXPECT_TRUE(jobs.full());
  EXPECT_EQ(take(), 7);
  add([](const Job::Pause&) -> int { throw std::bad_alloc(); });
  EXPECT_THROW(take(), std::bad_alloc);
}

TEST_F(ThreadsQueue, AWaitingCallerReportsAndCanCancelARunningJob) {
  int reports = 0;
  control.set_listener([&](const Progress&) {
    if (++reports == 2) control.cancel();
  });
  jobs.set_threads(2);
  add([](const Job::Pause& pause) -> int { pause_until_stopped(pause); });
  EXPECT_THROW(take(), Error);
  while (!jobs.next_is_ready(1ms)) {
  }
  EXPECT_THROW(take(), Error);
}

TEST_F(ThreadsQueue, TheNumberOfThreadsCanFallAndRise) {
  for (const unsigned threads : {2, 1, 3}) {
    jobs.set_threads(threads);
    add([&](const Job::Pause&) { return on_worker() ? 1 : 0; });
    EXPECT_EQ(take(), threads > 1 ? 1 : 0);
  }
}

}  // namespace
}  // namespace pmzip::test
