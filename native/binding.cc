// The only file that sees Node. It uses the C interface: node-addon-api's wrappers would cost more than a short search.
// src/native/addon.ts has the signatures.
#include <node_api.h>

#include <atomic>
#include <chrono>
#include <utility>

#include "session.h"

#ifdef __GLIBC__
#include <gnu/libc-version.h>
// musl answers to glibc's file names. A pointer to a function that only glibc has makes it refuse this binary.
__attribute__((used)) static const char* (*const kNeedsGlibc)() = gnu_get_libc_version;
#endif

#if defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE >= 11
// Vectors call this, and the oldest libstdc++ that Node runs on lacks it.
namespace std {
__attribute__((weak)) void __throw_bad_array_new_length() { __throw_bad_alloc(); }
}  // namespace std
#endif

namespace regcomp {
namespace {

struct TypedArray {
  void* data = nullptr;
  size_t length = 0;
};

// Fetched for every call, since a buffer can move, shrink or be detached.
REGCOMP_INLINE bool readElements(napi_env env, napi_value value, napi_typedarray_type* type, TypedArray& array) {
  if (napi_get_typedarray_info(env, value, type, &array.length, &array.data, nullptr, nullptr) != napi_ok) return false;
  if (array.data == nullptr) array.length = 0;
  return true;
}

bool readArray(napi_env env, napi_value value, napi_typedarray_type wanted, TypedArray& array) {
  napi_typedarray_type type;
  return readElements(env, value, &type, array) && type == wanted;
}

// What `open` makes. It lasts as long as the thread does.
struct Instance {
  explicit Instance(int32_t* registers) : session(registers) {}

  napi_env env = nullptr;
  napi_ref registers = nullptr, slice = nullptr, latin1Slice = nullptr, interruptArray = nullptr,
           readerBuffer = nullptr;
  const std::atomic<int32_t>* interrupt = nullptr;
  Session session;
  static constexpr Offset kMaxLowBytes = 1 << 15;
  // Not cleared, as the session's windows are not.
  alignas(64) uint8_t lowBytes[kMaxLowBytes + kPadding];
};

// One call: its first argument, if it has one, and what a search may ask of JavaScript.
class Call final : public Host {
 public:
  REGCOMP_INLINE Call(napi_env env, napi_callback_info info, size_t argumentCount)
      : env_(env), info_(info), hasSubject_(argumentCount > 0) {
    void* data = nullptr;
    napi_get_cb_info(env, info, hasSubject_ ? &argumentCount : nullptr, hasSubject_ ? &first_ : nullptr, nullptr,
                     &data);
    instance_ = static_cast<Instance*>(data);
  }

  Instance& instance() const { return *instance_; }
  Session& session() const { return instance_->session; }
  napi_value first() const { return first_; }
  napi_value argument(size_t index) const {
    napi_value arguments[3];
    size_t count = 3;
    napi_get_cb_info(env_, info_, &count, arguments, nullptr, nullptr);
    return arguments[index];
  }

  // Asking for an array's type takes time, and any has as many bytes as elements. Anything else is taken for a string,
  // and fails when it is copied.
  REGCOMP_INLINE Subject subject() {
    if (!readElements(env_, first_, nullptr, bytes_)) return {Subject::kString, nullptr, 0};
    isBytes_ = true;
    return {Subject::kBytes, static_cast<const uint8_t*>(bytes_.data), bytes_.length};
  }

  REGCOMP_INLINE bool copyUnits(Offset from, Offset count, uint16_t* units) override {
    return from == 0 ? copyStart(first_, count, units) : copySlice(from, count, units);
  }

  LowBytes lowBytes(Offset from, Offset count) override {
    if (from < lowFrom_ || from + std::min(count, Input::kMinWindow) > lowTo_) {
      const Scope scope(env_);
      napi_value window;
      count = std::min(count, Instance::kMaxLowBytes);
      if (!slice(instance_->slice, from, count, window) || !copyLowBytes(window, from, count)) return {};
    }
    return {instance_->lowBytes + (from - lowFrom_), lowTo_ - from};
  }

  // JavaScript vouches for a slice at once if the engine holds it at a byte for each unit. Otherwise it has to read the
  // slice, which is slower than copying it in full, and only the clock tells which it did.
  LowBytes latin1Bytes(Offset from, Offset least, Offset most) override {
    if (!isLatin1_ || from < lowFrom_ || from + least > lowTo_) {
      most = std::min(most, Instance::kMaxLowBytes);
      if (latin1Tries_ <= 0 || instance_->latin1Slice == nullptr || least > most) return {};
      const Scope scope(env_);
      napi_value window;
      const auto start = std::chrono::steady_clock::now();
      const bool isSliced = slice(instance_->latin1Slice, from, most, window);
      latin1Tries_ -=
          std::chrono::steady_clock::now() - start > std::chrono::nanoseconds(kQuickCall + most / 8) ? 2 : -1;
      latin1Tries_ = std::min(latin1Tries_, kMaxLatin1Tries);
      if (!(isLatin1_ = isSliced && copyLowBytes(window, from, most) && lowTo_ == from + most)) {
        latin1Tries_ = 0;
        return {};
      }
    }
    return {instance_->lowBytes + (from - lowFrom_), lowTo_ - from};
  }

  int testMember(uint32_t set, uint32_t codePoint) override {
    const Scope scope(env_);
    napi_value result;
    bool isMember;
    const napi_value test = argument(hasSubject_ ? 1 : 0);
    if (!callWithNumbers(test, test, set, codePoint, result) || napi_get_value_bool(env_, result, &isMember) != napi_ok)
      return -1;
    // The test may be a user's code, and may have taken the bytes away.
    TypedArray now;
    if (isBytes_ &&
        !(readElements(env_, first_, nullptr, now) && now.data == bytes_.data && now.length >= bytes_.length))
      return -1;
    return isMember;
  }

  bool isInterrupted() override {
    return instance_->interrupt != nullptr && instance_->interrupt->load(std::memory_order_relaxed) != 0;
  }

  napi_value toArray(Session::Overflow overflow) {
    napi_value buffer, array = nullptr;
    void* data;
    if (overflow.count > 0) {
      const bool isMade = napi_create_arraybuffer(env_, overflow.count * sizeof(int32_t), &data, &buffer) == napi_ok &&
                          napi_create_typedarray(env_, napi_int32_array, overflow.count, buffer, 0, &array) == napi_ok;
      if (isMade) overflow.copyTo(static_cast<int32_t*>(data));
      else session().refuse();
    }
    session().trimResults();
    return array;
  }

 private:
  // Keeps the handles of a long search from piling up.
  struct Scope {
    explicit Scope(napi_env owner) : env(owner) { napi_open_handle_scope(env, &scope); }
    ~Scope() { napi_close_handle_scope(env, scope); }
    napi_env env;
    napi_handle_scope scope = nullptr;
  };

  bool callWithNumbers(napi_value function, napi_value receiver, uint32_t first, uint32_t second,
                       napi_value& result) const {
    napi_value numbers[2];
    return napi_create_uint32(env_, first, &numbers[0]) == napi_ok &&
           napi_create_uint32(env_, second, &numbers[1]) == napi_ok &&
           napi_call_function(env_, receiver, function, 2, numbers, &result) == napi_ok;
  }

  REGCOMP_INLINE bool copyStart(napi_value string, Offset count, uint16_t* units) const {
    size_t copied;
    const napi_status status = napi_get_value_string_utf16(env_, string, reinterpret_cast<char16_t*>(units),
                                                           static_cast<size_t>(count) + 1, &copied);
    return status == napi_ok && copied == static_cast<size_t>(count);
  }

  // Node-API copies only from the start of a string, so any other window is a slice.
  REGCOMP_NOINLINE bool copySlice(Offset from, Offset count, uint16_t* units) const {
    if (from == session().firstWindowStart() && copyStart(argument(2), count, units)) return true;
    const Scope scope(env_);
    napi_value window;
    return slice(instance_->slice, from, count, window) && copyStart(window, count, units);
  }

  bool copyLowBytes(napi_value window, Offset from, Offset count) {
    size_t copied;
    isLatin1_ = false;
    lowFrom_ = lowTo_ = from;
    if (napi_get_value_string_latin1(env_, window, reinterpret_cast<char*>(instance_->lowBytes),
                                     static_cast<size_t>(count) + 1, &copied) != napi_ok)
      return false;
    lowTo_ += static_cast<Offset>(copied);
    return true;
  }

  bool slice(napi_ref slicer, Offset from, Offset count, napi_value& window) const {
    napi_valuetype type;
    napi_value function;
    return napi_typeof(env_, first_, &type) == napi_ok && type == napi_string &&
           napi_get_reference_value(env_, slicer, &function) == napi_ok &&
           callWithNumbers(function, first_, static_cast<uint32_t>(from), static_cast<uint32_t>(from + count), window);
  }

  const napi_env env_;
  const napi_callback_info info_;
  const bool hasSubject_;
  bool isBytes_ = false;
  napi_value first_ = nullptr;
  Instance* instance_;
  TypedArray bytes_;
  // The units whose low bytes the instance holds.
  Offset lowFrom_ = 0, lowTo_ = 0;
  bool isLatin1_ = false;
  // Each slow try uses up two, and each quick one earns one.
  static constexpr int kMaxLatin1Tries = 8;
  static constexpr Offset kQuickCall = 600;
  int latin1Tries_ = 3;
};

napi_value numberOf(napi_env env, size_t number) {
  napi_value value = nullptr;
  napi_create_double(env, static_cast<double>(number), &value);
  return value;
}

napi_value compileText(napi_env env, napi_callback_info info) {
  const Call call(env, info, 1);
  char16_t shortText[256];
  size_t length;
  TypedArray bytes;
  if (napi_get_value_string_utf16(env, call.first(), shortText, std::size(shortText), &length) != napi_ok) {
    if (readArray(env, call.first(), napi_uint8_array, bytes))
      call.session().compileText(static_cast<const uint8_t*>(bytes.data), bytes.length);
    else call.session().refuse();
  } else if (length + 1 < std::size(shortText)) {
    call.session().compileText(reinterpret_cast<const uint16_t*>(shortText), length);
  } else {
    napi_get_value_string_utf16(env, call.first(), nullptr, 0, &length);
    // One unit past the limit is enough to be declined.
    std::vector<uint16_t> text(std::min<size_t>(length, PatternLimit::kMaxPatternLength + 1) + 1);
    napi_get_value_string_utf16(env, call.first(), reinterpret_cast<char16_t*>(text.data()), text.size(), &length);
    call.session().compileText(text.data(), length);
  }
  return nullptr;
}

// A call whose one argument is an array, which it hands to the session.
template <typename Element, napi_typedarray_type kType, void (Session::*kMethod)(const Element*, size_t)>
napi_value passArray(napi_env env, napi_callback_info info) {
  const Call call(env, info, 1);
  TypedArray array;
  if (readArray(env, call.first(), kType, array))
    (call.session().*kMethod)(static_cast<const Element*>(array.data), array.length);
  else call.session().refuse();
  return nullptr;
}

napi_value release(napi_env env, napi_callback_info info) {
  Call(env, info, 0).session().release();
  return nullptr;
}

napi_value searchString(napi_env env, napi_callback_info info) {
  Call call(env, info, 1);
  call.session().search({Subject::kString, nullptr, 0}, call);
  return nullptr;
}

napi_value searchHeld(napi_env env, napi_callback_info info) {
  Call call(env, info, 0);
  call.session().search({Subject::kHeldString, nullptr, 0}, call);
  return nullptr;
}

napi_value searchBytes(napi_env env, napi_callback_info info) {
  Call call(env, info, 1);
  const Subject subject = call.subject();
  if (subject.type == Subject::kBytes) call.session().search(subject, call);
  else call.session().refuse();
  return nullptr;
}

napi_value findGroups(napi_env env, napi_callback_info info) {
  Call call(env, info, 1);
  call.session().findGroups(call.subject(), call);
  return nullptr;
}

napi_value findAll(napi_env env, napi_callback_info info) {
  Call call(env, info, 1);
  return call.toArray(call.session().findAll(call.subject(), call));
}

napi_value findMembers(napi_env env, napi_callback_info info) {
  Call call(env, info, 1);
  return call.toArray(call.session().findMembers(call.subject(), call));
}

napi_value findLines(napi_env env, napi_callback_info info) {
  Call call(env, info, 1);
  return call.toArray(call.session().findLines(call.subject(), call));
}

napi_value findLiterals(napi_env env, napi_callback_info info) {
  Call call(env, info, 1);
  TypedArray skipped;
  if (!readArray(env, call.argument(1), napi_uint8_array, skipped)) skipped = {};
  return call.toArray(
      call.session().findLiterals(call.subject(), static_cast<const uint8_t*>(skipped.data), skipped.length, call));
}

napi_value closeReader(napi_env env, napi_callback_info info) {
  Instance& instance = Call(env, info, 0).instance();
  if (instance.session.closeReader() && instance.readerBuffer != nullptr)
    napi_delete_reference(env, std::exchange(instance.readerBuffer, nullptr));
  return nullptr;
}

// Other threads write to the buffer between calls, so only grep uses this, with a buffer that nothing else sees.
napi_value openReader(napi_env env, napi_callback_info info) {
  const Call call(env, info, 1);
  TypedArray buffer;
  closeReader(env, info);
  call.session().refuse();
  if (call.instance().readerBuffer == nullptr && readArray(env, call.first(), napi_uint8_array, buffer) &&
      napi_create_reference(env, call.first(), 1, &call.instance().readerBuffer) == napi_ok)
    call.session().openReader(static_cast<uint8_t*>(buffer.data), buffer.length);
  return nullptr;
}

napi_value awaitBlock(napi_env env, napi_callback_info info) {
  Call call(env, info, 0);
  return call.toArray(call.session().awaitBlock(call));
}

napi_value cancelBlock(napi_env env, napi_callback_info info) {
  Call(env, info, 0).session().cancelBlock();
  return nullptr;
}

napi_value cachedBytes(napi_env env, napi_callback_info info) {
  return numberOf(env, Call(env, info, 0).session().cachedBytes());
}

napi_value totalBytes(napi_env env, napi_callback_info info) {
  return numberOf(env, Call(env, info, 0).session().totalBytes());
}

napi_value select(napi_env env, napi_callback_info info) {
  const Call call(env, info, 1);
  char level[16] = {};
  napi_value result = nullptr;
  napi_get_value_string_latin1(env, call.first(), level, sizeof level, nullptr);
  napi_get_boolean(env, call.session().select(level), &result);
  return result;
}

napi_value watchInterrupt(napi_env env, napi_callback_info info) {
  const Call call(env, info, 1);
  Instance& instance = call.instance();
  TypedArray flag;
  if (!readArray(env, call.first(), napi_int32_array, flag) || flag.length == 0) {
    napi_throw_type_error(env, nullptr, "the flag must be an Int32Array");
    return nullptr;
  }
  if (instance.interruptArray != nullptr) napi_delete_reference(env, instance.interruptArray);
  instance.interruptArray = nullptr;
  const bool isHeld = napi_create_reference(env, call.first(), 1, &instance.interruptArray) == napi_ok;
  instance.interrupt = isHeld ? static_cast<const std::atomic<int32_t>*>(flag.data) : nullptr;
  return nullptr;
}

void addFunction(napi_env env, napi_value object, const char* name, napi_callback callback, void* data) {
  napi_value function;
  if (napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, data, &function) == napi_ok)
    napi_set_named_property(env, object, name, function);
}

void closeInstance(void* data) {
  const std::unique_ptr<Instance> instance(static_cast<Instance*>(data));
  instance->session.closeReader();
  for (const napi_ref reference : {instance->registers, instance->slice, instance->latin1Slice,
                                   instance->interruptArray, instance->readerBuffer}) {
    if (reference != nullptr) napi_delete_reference(instance->env, reference);
  }
}

// open(registers, slice, latin1Slice?). Each copy of the JavaScript that loads the addon gets an instance of its own.
napi_value open(napi_env env, napi_callback_info info) {
  napi_value arguments[3], object, levels;
  size_t count = 3;
  TypedArray registers;
  napi_valuetype type;
  if (napi_get_cb_info(env, info, &count, arguments, nullptr, nullptr) != napi_ok ||
      !readArray(env, arguments[0], napi_int32_array, registers) || registers.length < Session::kRegisterWords ||
      napi_typeof(env, arguments[1], &type) != napi_ok || type != napi_function) {
    napi_throw_type_error(env, nullptr, "open takes the registers and String.prototype.slice");
    return nullptr;
  }
  Instance* const instance = new Instance(static_cast<int32_t*>(registers.data));
  instance->env = env;
  if (napi_add_env_cleanup_hook(env, closeInstance, instance) != napi_ok) {
    delete instance;
    return nullptr;
  }
  if (napi_create_reference(env, arguments[0], 1, &instance->registers) != napi_ok ||
      napi_create_reference(env, arguments[1], 1, &instance->slice) != napi_ok ||
      napi_create_object(env, &object) != napi_ok || napi_create_array(env, &levels) != napi_ok) {
    return nullptr;
  }
  if (napi_typeof(env, arguments[2], &type) == napi_ok && type == napi_function)
    napi_create_reference(env, arguments[2], 1, &instance->latin1Slice);
  const auto add = [&](const char* name, napi_callback callback) {
    addFunction(env, object, name, callback, instance);
  };
  add("compileText", compileText);
  add("compileTree", passArray<int32_t, napi_int32_array, &Session::compileTree>);
  add("compileLiterals", passArray<uint8_t, napi_uint8_array, &Session::compileLiterals>);
  add("release", release);
  add("searchString", searchString);
  add("searchHeld", searchHeld);
  add("searchBytes", searchBytes);
  add("findGroups", findGroups);
  add("findAll", findAll);
  add("findMembers", findMembers);
  add("findLines", findLines);
  add("findLiterals", findLiterals);
  add("openReader", openReader);
  add("requestBlock", passArray<uint8_t, napi_uint8_array, &Session::requestBlock>);
  add("awaitBlock", awaitBlock);
  add("cancelBlock", cancelBlock);
  add("closeReader", closeReader);
  add("cachedBytes", cachedBytes);
  add("totalBytes", totalBytes);
  add("select", select);
  add("watchInterrupt", watchInterrupt);
  for (uint32_t index = 0; availableKernels()[index] != nullptr; index++) {
    napi_value name;
    if (napi_create_string_latin1(env, availableKernels()[index]->name, NAPI_AUTO_LENGTH, &name) == napi_ok)
      napi_set_element(env, levels, index, name);
  }
  napi_set_named_property(env, object, "levels", levels);
  return object;
}

}  // namespace
}  // namespace regcomp

NAPI_MODULE_INIT() {
  regcomp::addFunction(env, exports, "open", regcomp::open, nullptr);
  napi_set_named_property(env, exports, "layout", regcomp::numberOf(env, regcomp::Layout::kVersion));
  return exports;
}
