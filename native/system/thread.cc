#include "thread.h"

#include <algorithm>
#include <thread>

#ifdef _WIN32
#include <process.h>

#include "windows-api.h"
#else
#include <pthread.h>
#endif

namespace regcomp {
namespace {

// Nothing recurses, but musl's default is small.
constexpr unsigned kStackBytes = 1 << 20;

}  // namespace

#ifdef _WIN32

struct Monitor::State {
  SRWLOCK lock = SRWLOCK_INIT;
  CONDITION_VARIABLE conditions[kConditionCount] = {CONDITION_VARIABLE_INIT, CONDITION_VARIABLE_INIT};
};

void Monitor::lock() { AcquireSRWLockExclusive(&state_->lock); }
void Monitor::unlock() { ReleaseSRWLockExclusive(&state_->lock); }
void Monitor::wait(int condition) {
  SleepConditionVariableSRW(&state_->conditions[condition], &state_->lock, INFINITE, 0);
}
void Monitor::wakeOne(int condition) { WakeConditionVariable(&state_->conditions[condition]); }
void Monitor::wakeAll(int condition) { WakeAllConditionVariable(&state_->conditions[condition]); }

struct Thread::State {
  void (*body)(void*);
  void* argument;
  HANDLE handle;

  static unsigned __stdcall run(void* self) {
    static_cast<State*>(self)->body(static_cast<State*>(self)->argument);
    return 0;
  }
  bool start() {
    handle = reinterpret_cast<HANDLE>(
        _beginthreadex(nullptr, kStackBytes, run, this, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
    return handle != nullptr;
  }
  void join() {
    WaitForSingleObject(handle, INFINITE);
    CloseHandle(handle);
  }
};

#else

struct Monitor::State {
  pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  pthread_cond_t conditions[kConditionCount] = {PTHREAD_COND_INITIALIZER, PTHREAD_COND_INITIALIZER};

  ~State() {
    for (pthread_cond_t& condition : conditions) pthread_cond_destroy(&condition);
    pthread_mutex_destroy(&lock);
  }
};

void Monitor::lock() { pthread_mutex_lock(&state_->lock); }
void Monitor::unlock() { pthread_mutex_unlock(&state_->lock); }
void Monitor::wait(int condition) { pthread_cond_wait(&state_->conditions[condition], &state_->lock); }
void Monitor::wakeOne(int condition) { pthread_cond_signal(&state_->conditions[condition]); }
void Monitor::wakeAll(int condition) { pthread_cond_broadcast(&state_->conditions[condition]); }

struct Thread::State {
  void (*body)(void*);
  void* argument;
  pthread_t handle;

  static void* run(void* self) {
    static_cast<State*>(self)->body(static_cast<State*>(self)->argument);
    return nullptr;
  }
  bool start() {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    pthread_attr_setstacksize(&attributes, kStackBytes);
    const bool isStarted = pthread_create(&handle, &attributes, run, this) == 0;
    pthread_attr_destroy(&attributes);
    return isStarted;
  }
  void join() { pthread_join(handle, nullptr); }
};

#endif

Monitor::Monitor() : state_(std::make_unique<State>()) {}
Monitor::~Monitor() = default;

Thread::Thread(std::unique_ptr<State> state) : state_(std::move(state)) {}
Thread::~Thread() { state_->join(); }

std::unique_ptr<Thread> Thread::start(void (*body)(void*), void* argument) {
  auto state = std::make_unique<State>(State{body, argument, {}});
  return std::unique_ptr<Thread>(state->start() ? new Thread(std::move(state)) : nullptr);
}

int processorCount() {
  static const int count = static_cast<int>(std::max(std::thread::hardware_concurrency(), 1u));
  return count;
}

}  // namespace regcomp
