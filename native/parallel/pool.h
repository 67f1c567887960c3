// Threads that take tasks from a queue. One thread owns the pool, gives it the tasks, and works on them too while it
// waits. The others know nothing of Node's event loop, so they never keep a process alive.
#pragma once

#include <deque>
#include <vector>

#include "../system/thread.h"

namespace regcomp {

class Task {
 public:
  // The owner is thread 0.
  virtual void run(int thread) = 0;

 protected:
  ~Task() = default;

 private:
  friend class Pool;
  bool isPending_ = false;
};

class Pool {
 public:
  ~Pool();

  // Sets how many threads may work, the owner among them. It must be idle.
  void resize(int threads);
  // The task must not be pending, and must last until it has been awaited or cancelled.
  void submit(Task& task);
  void await(Task& task);
  // As `await`, but a task that has not begun never does.
  void cancel(Task& task);
  // Between these two, no other thread runs a task.
  void pause();
  void resume();

 private:
  enum Condition { kHasTask, kHasFinished };
  struct Member {
    Pool* pool;
    int index;
    std::unique_ptr<Thread> thread;
  };

  static void serve(void* member);
  void runFirst(int thread);

  Monitor monitor_;
  std::deque<Task*> queue_;
  std::vector<std::unique_ptr<Member>> members_;
  int threads_ = 1, running_ = 0;
  bool isPaused_ = false, isClosing_ = false;
};

}  // namespace regcomp
