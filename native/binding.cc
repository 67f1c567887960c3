// The only file that knows Node. The addon borrows the lazy tables as typed arrays, and holds them while they are bound.
#include <napi.h>

#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "load-program.h"
#include "session.h"

// The kernels read words of the tables as bytes. Failing to compile leaves such a machine on the JavaScript back end.
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "the addon needs a little-endian processor"
#endif

namespace regcomp {
namespace {

// `LAYOUT` in src/backend/addon.ts.
constexpr int kLayout = 2;
constexpr uint32_t kMaxPrograms = 1 << 12;
// Ours, and about what Node allocates behind it.
constexpr size_t kBytesPerReference = 128;

using ArrayReference = Napi::Reference<Napi::TypedArray>;

// A program, and the arrays that it points into.
struct Binding {
  Program program;
  std::vector<ArrayReference> arrays;

  // What the addon has allocated. The arrays themselves are JavaScript's, so the collector already counts them.
  int64_t bytes() const {
    return static_cast<int64_t>(sizeof *this + arrays.capacity() * kBytesPerReference + program.sealed.bytes());
  }
};

// One for each thread that loads the addon.
struct Instance {
  Session session;
  std::vector<ArrayReference> registers;
  std::vector<std::unique_ptr<Binding>> bindings;
};

Instance& instanceOf(const Napi::CallbackInfo& info) { return *static_cast<Instance*>(info.Data()); }

int32_t integerOf(Napi::Value value) { return value.IsNumber() ? value.As<Napi::Number>().Int32Value() : -1; }

void reportMemory(Napi::Env env, int64_t change) { Napi::MemoryManagement::AdjustExternalMemory(env, change); }

// A call's arguments from `first` on, as `loadProgram` reads them. Each array that is read is kept alive in `held`.
struct Arguments {
  const Napi::CallbackInfo& info;
  size_t first;
  std::vector<ArrayReference>& held;
  bool isValid = true;

  bool has(size_t index) const { return !info[first + index].IsUndefined(); }
  int32_t number(size_t index) const { return integerOf(info[first + index]); }
  Span<int32_t> slots(size_t index) { return borrow<int32_t>(index, napi_int32_array); }
  Span<const int32_t> integers(size_t index) { return borrow<const int32_t>(index, napi_int32_array); }
  Span<const uint8_t> bytes(size_t index) { return borrow<const uint8_t>(index, napi_uint8_array); }

  template <typename T>
  Span<T> borrow(size_t index, napi_typedarray_type type) {
    if (!has(index)) return {};
    const Napi::Value value = info[first + index];
    if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != type) {
      isValid = false;
      return {};
    }
    auto array = value.As<Napi::TypedArrayOf<std::remove_const_t<T>>>();
    held.push_back(Napi::Persistent(value.As<Napi::TypedArray>()));
    return {array.Data(), array.ElementLength()};
  }
};

// attach(registers)
void attach(const Napi::CallbackInfo& info) {
  Instance& instance = instanceOf(info);
  const auto registers = Arguments{info, 0, instance.registers}.slots(0);
  if (registers.size >= kRegOffsets) instance.session.registers = registers;
  else Napi::TypeError::New(info.Env(), "the registers must be an Int32Array").ThrowAsJavaScriptException();
}

// select(level): whether this processor has it.
Napi::Value select(const Napi::CallbackInfo& info) {
  const std::string name = info[0].IsString() ? info[0].As<Napi::String>().Utf8Value() : "";
  const Kernels* const* kernels = availableKernels();
  while (*kernels != nullptr && name != (*kernels)->name) kernels++;
  if (*kernels != nullptr) instanceOf(info).session.kernels = *kernels;
  return Napi::Boolean::New(info.Env(), *kernels != nullptr);
}

// bind(index, ...tables). Without tables, it unbinds.
void bind(const Napi::CallbackInfo& info) {
  auto& bindings = instanceOf(info).bindings;
  const uint32_t index = static_cast<uint32_t>(integerOf(info[0]));
  if (index >= kMaxPrograms) return Napi::RangeError::New(info.Env(), "no such program").ThrowAsJavaScriptException();
  if (index >= bindings.size()) bindings.resize(index + 1);
  if (bindings[index]) reportMemory(info.Env(), -bindings[index]->bytes());
  bindings[index].reset();
  if (info.Length() == 1) return;

  auto binding = std::make_unique<Binding>();
  Arguments tables{info, 1, binding->arrays};
  if (!loadProgram(binding->program, tables) || !tables.isValid) {
    return Napi::TypeError::New(info.Env(), "the pattern's tables are damaged").ThrowAsJavaScriptException();
  }
  reportMemory(info.Env(), binding->bytes());
  bindings[index] = std::move(binding);
}

// The hot calls use the C interface: node-addon-api's wrappers would cost more than a short search does.
// Everything but the subject passes through the registers.
template <Call kCall, bool kIsString>
napi_value run(napi_env env, napi_callback_info info) {
  size_t argumentCount = 1;
  napi_value subject;
  void* data;
  if (napi_get_cb_info(env, info, &argumentCount, &subject, nullptr, &data) != napi_ok) return nullptr;
  Instance& instance = *static_cast<Instance*>(data);
  Session& session = instance.session;
  if (session.registers.size == 0) return nullptr;
  session.refuse(kCall);
  const uint32_t index = static_cast<uint32_t>(session.registers.data[kRegProgram]);
  if (index >= instance.bindings.size() || !instance.bindings[index]) return nullptr;
  const Program& program = instance.bindings[index]->program;
  size_t length;
  if constexpr (kIsString) {
    char16_t* buffer = reinterpret_cast<char16_t*>(session.unitBuffer());
    if (napi_get_value_string_utf16(env, subject, buffer, session.unitsWanted(kCall) + 1, &length) != napi_ok) return nullptr;
    session.runOnUnits(kCall, program, length);
  } else {
    // Fetched on every call, since a buffer can move, shrink or be detached. No JavaScript runs while it is read.
    void* bytes;
    if (napi_get_typedarray_info(env, subject, nullptr, &length, &bytes, nullptr, nullptr) != napi_ok) return nullptr;
    session.runOnBytes(kCall, program, {static_cast<const uint8_t*>(bytes), bytes == nullptr ? 0 : length});
  }
  return nullptr;
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  Instance* instance = new Instance();
  env.SetInstanceData(instance);
  reportMemory(env, sizeof *instance);
  exports["attach"] = Napi::Function::New(env, attach, "attach", instance);
  exports["select"] = Napi::Function::New(env, select, "select", instance);
  exports["bind"] = Napi::Function::New(env, bind, "bind", instance);
  const auto exportHot = [&](const char* name, napi_callback callback) {
    napi_value function;
    if (napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, instance, &function) == napi_ok) exports.Set(name, function);
  };
  exportHot("execString", run<Call::kExec, true>);
  exportHot("execBytes", run<Call::kExec, false>);
  exportHot("advanceString", run<Call::kAdvance, true>);
  exportHot("advanceBytes", run<Call::kAdvance, false>);
  exportHot("sweepString", run<Call::kSweep, true>);
  exportHot("sweepBytes", run<Call::kSweep, false>);
  exportHot("lineString", run<Call::kLine, true>);
  exportHot("lineBytes", run<Call::kLine, false>);
  Napi::Array levels = Napi::Array::New(env);
  for (const Kernels* const* kernels = availableKernels(); *kernels != nullptr; kernels++) {
    levels[levels.Length()] = Napi::String::New(env, (*kernels)->name);
  }
  exports["levels"] = levels;
  exports["layout"] = Napi::Number::New(env, kLayout);
  return exports;
}

}  // namespace
}  // namespace regcomp

static Napi::Object initialize(Napi::Env env, Napi::Object exports) { return regcomp::initialize(env, exports); }

NODE_API_MODULE(regcomp, initialize)
