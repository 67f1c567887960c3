#include "pool.h"

#include <algorithm>

namespace regcomp {

Pool::~Pool() {
  {
    const Monitor::Lock lock(monitor_);
    isClosing_ = true;
    monitor_.wakeAll(kHasTask);
  }
  members_.clear();
}

void Pool::resize(int threads) {
  const Monitor::Lock lock(monitor_);
  threads_ = threads;
  for (int index = static_cast<int>(members_.size()) + 1; index < threads; index++) {
    auto member = std::make_unique<Member>(Member{this, index, nullptr});
    member->thread = Thread::start(serve, member.get());
    // The owner can do all the work.
    if (!member->thread) return;
    members_.push_back(std::move(member));
  }
}

void Pool::submit(Task& task) {
  const Monitor::Lock lock(monitor_);
  task.isPending_ = true;
  queue_.push_back(&task);
  // Waking one would not do while some may not work.
  if (static_cast<size_t>(threads_) > members_.size()) monitor_.wakeOne(kHasTask);
  else monitor_.wakeAll(kHasTask);
}

void Pool::await(Task& task) {
  const Monitor::Lock lock(monitor_);
  while (task.isPending_) {
    if (queue_.empty()) monitor_.wait(kHasFinished);
    else runFirst(0);
  }
}

void Pool::cancel(Task& task) {
  const Monitor::Lock lock(monitor_);
  if (const auto queued = std::find(queue_.begin(), queue_.end(), &task); queued != queue_.end()) {
    queue_.erase(queued);
    task.isPending_ = false;
  }
  while (task.isPending_) monitor_.wait(kHasFinished);
}

void Pool::pause() {
  const Monitor::Lock lock(monitor_);
  isPaused_ = true;
  while (running_ > 0) monitor_.wait(kHasFinished);
}

void Pool::resume() {
  const Monitor::Lock lock(monitor_);
  isPaused_ = false;
  monitor_.wakeAll(kHasTask);
}

void Pool::serve(void* member) {
  Pool& pool = *static_cast<Member*>(member)->pool;
  const int index = static_cast<Member*>(member)->index;
  const Monitor::Lock lock(pool.monitor_);
  while (!pool.isClosing_) {
    if (pool.queue_.empty() || pool.isPaused_ || index >= pool.threads_) pool.monitor_.wait(kHasTask);
    else pool.runFirst(index);
  }
}

// The lock is held before and after.
void Pool::runFirst(int thread) {
  Task& task = *queue_.front();
  queue_.pop_front();
  running_++;
  monitor_.unlock();
  task.run(thread);
  monitor_.lock();
  running_--;
  task.isPending_ = false;
  monitor_.wakeOne(kHasFinished);
}

}  // namespace regcomp
