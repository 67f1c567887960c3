// The operating system's threads. The standard library's abort when none can be started, since exceptions are off, and
// its condition variables need a newer libstdc++ than Node does.
#pragma once

#include <memory>

namespace regcomp {

// A lock, with conditions to wait for while it is held.
class Monitor {
 public:
  static constexpr int kConditionCount = 2;

  class Lock {
   public:
    explicit Lock(Monitor& monitor) : monitor_(monitor) { monitor.lock(); }
    Lock(const Lock&) = delete;
    ~Lock() { monitor_.unlock(); }

   private:
    Monitor& monitor_;
  };

  Monitor();
  ~Monitor();

  void lock();
  void unlock();
  // It may return without cause.
  void wait(int condition);
  void wakeOne(int condition);
  void wakeAll(int condition);

 private:
  struct State;
  const std::unique_ptr<State> state_;
};

class Thread {
 public:
  // Null if the system has none to give.
  static std::unique_ptr<Thread> start(void (*body)(void*), void* argument);
  // Waits for the body to return.
  ~Thread();

 private:
  struct State;
  explicit Thread(std::unique_ptr<State> state);

  const std::unique_ptr<State> state_;
};

// How many threads the machine runs at once.
int processorCount();

}  // namespace regcomp
