// The only file that knows Node. The addon owns no table: it borrows typed arrays, and holds them while they are bound.
#include <napi.h>

#include <memory>
#include <string>
#include <vector>

#include "session.h"

namespace regcomp {
namespace {

constexpr uint32_t kMaxPrograms = 1 << 12;

// A program, and the arrays that it points into.
struct Binding {
  Program program;
  std::vector<Napi::Reference<Napi::TypedArray>> arrays;
  bool isValid = true;

  // An absent array is an empty span.
  template <typename T>
  Span<T> borrow(Napi::Value value, napi_typedarray_type type) {
    if (value.IsUndefined()) return {};
    if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != type) {
      isValid = false;
      return {};
    }
    auto array = value.As<Napi::TypedArrayOf<std::remove_const_t<T>>>();
    arrays.push_back(Napi::Persistent(value.As<Napi::TypedArray>()));
    return {array.Data(), array.ElementLength()};
  }

  Span<const uint8_t> bytes(Napi::Value value) { return borrow<const uint8_t>(value, napi_uint8_array); }
  Span<const int32_t> integers(Napi::Value value) { return borrow<const int32_t>(value, napi_int32_array); }
};

// One for each thread that loads the addon.
struct Instance {
  Session session;
  Binding registers;
  std::vector<std::unique_ptr<Binding>> bindings;
};

Instance& instanceOf(const Napi::CallbackInfo& info) { return *static_cast<Instance*>(info.Data()); }

int32_t integerOf(Napi::Value value) { return value.IsNumber() ? value.As<Napi::Number>().Int32Value() : -1; }

// attach(registers)
void attach(const Napi::CallbackInfo& info) {
  Instance& instance = instanceOf(info);
  const auto registers = instance.registers.borrow<int32_t>(info[0], napi_int32_array);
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

// bind(index, ...tables), in the order of `describe` in src/backend/native-program.ts. Without tables, it unbinds.
void bind(const Napi::CallbackInfo& info) {
  auto& bindings = instanceOf(info).bindings;
  const uint32_t index = static_cast<uint32_t>(integerOf(info[0]));
  if (index >= kMaxPrograms) return Napi::RangeError::New(info.Env(), "no such program").ThrowAsJavaScriptException();
  if (index >= bindings.size()) bindings.resize(index + 1);
  bindings[index].reset();
  if (info.Length() == 1) return;

  auto binding = std::make_unique<Binding>();
  Program& program = binding->program;
  program.slots = binding->borrow<int32_t>(info[1], napi_int32_array);
  bool isValid = program.alphabet.load(binding->bytes(info[2]), binding->integers(info[3]), binding->integers(info[4]),
                                       binding->integers(info[5]));
  size_t at = 6;
  const auto loadAutomaton = [&](Automaton& automaton, int planes) {
    automaton.load(binding->integers(info[at]), binding->integers(info[at + 1]), integerOf(info[at + 2]), planes,
                   program.alphabet);
    at += 3;
  };
  for (Automaton& dfa : program.forward) loadAutomaton(dfa, 1);
  loadAutomaton(program.reverse, 1);
  loadAutomaton(program.onePass, 3);
  loadAutomaton(program.linked, 2);
  for (Fingerprint& fingerprint : program.fingerprints) {
    if (!info[at].IsUndefined()) {
      isValid &= fingerprint.load(binding->bytes(info[at]), integerOf(info[at + 1]), integerOf(info[at + 2]),
                                  binding->bytes(info[at + 3]), integerOf(info[at + 4]));
    }
    at += 5;
  }
  if (isValid && binding->isValid) bindings[index] = std::move(binding);
  else Napi::TypeError::New(info.Env(), "the pattern's tables are damaged").ThrowAsJavaScriptException();
}

// The hot calls use the C interface: node-addon-api's wrappers would cost more than a short search does.
// Everything but the subject passes through the registers.
template <Call kCall, bool kIsString>
napi_value run(napi_env env, napi_callback_info info) {
  size_t argumentCount = 1;
  napi_value subject;
  void* data;
  napi_get_cb_info(env, info, &argumentCount, &subject, nullptr, &data);
  Instance& instance = *static_cast<Instance*>(data);
  Session& session = instance.session;
  if (session.registers.size == 0) return nullptr;
  session.registers.data[kRegStatus] = kStuck;
  const uint32_t index = static_cast<uint32_t>(session.registers.data[kRegProgram]);
  if (index >= instance.bindings.size() || !instance.bindings[index]) return nullptr;
  const Program& program = instance.bindings[index]->program;
  size_t length;
  if constexpr (kIsString) {
    char16_t* buffer = reinterpret_cast<char16_t*>(session.unitBuffer());
    if (napi_get_value_string_utf16(env, subject, buffer, Session::kMaxUnits + 1, &length) != napi_ok) return nullptr;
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
  Napi::Array levels = Napi::Array::New(env);
  for (const Kernels* const* kernels = availableKernels(); *kernels != nullptr; kernels++) {
    levels[levels.Length()] = Napi::String::New(env, (*kernels)->name);
  }
  exports["levels"] = levels;
  return exports;
}

}  // namespace
}  // namespace regcomp

static Napi::Object initialize(Napi::Env env, Napi::Object exports) { return regcomp::initialize(env, exports); }

NODE_API_MODULE(regcomp, initialize)
