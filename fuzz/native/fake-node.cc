#include "fake-node.h"

#include <deque>

using regcomp::Register;

struct napi_callback_info__ {
  std::vector<napi_value> arguments;
  void* data;
};

namespace {

std::deque<napi_value__> values;
std::function<void()> cleanUp;

napi_value make(napi_valuetype type) {
  values.emplace_back().type = type;
  return &values.back();
}

napi_status give(napi_value value, napi_value* result) {
  *result = value;
  return napi_ok;
}

napi_status giveNumber(double number, napi_value* result) {
  give(make(napi_number), result);
  (*result)->number = number;
  return napi_ok;
}

template <typename Unit>
napi_status copyString(napi_value value, Unit* buffer, size_t size, size_t* result) {
  if (value == nullptr || value->type != napi_string) return napi_string_expected;
  const size_t count = buffer == nullptr ? value->string.size() : std::min(value->string.size(), size - 1);
  for (size_t at = 0; buffer != nullptr && at <= count; at++)
    buffer[at] = at < count ? static_cast<Unit>(value->string[at]) : 0;
  if (result != nullptr) *result = count;
  return napi_ok;
}

}  // namespace

extern "C" {

napi_value napi_register_module_v1(napi_env, napi_value exports);

napi_status napi_get_cb_info(napi_env, napi_callback_info info, size_t* count, napi_value* arguments, napi_value*,
                             void** data) {
  for (size_t at = 0; arguments != nullptr && at < *count; at++)
    arguments[at] = at < info->arguments.size() ? info->arguments[at] : fake::undefined();
  if (count != nullptr) *count = info->arguments.size();
  if (data != nullptr) *data = info->data;
  return napi_ok;
}

napi_status napi_get_typedarray_info(napi_env, napi_value value, napi_typedarray_type* type, size_t* length,
                                     void** data, napi_value*, size_t*) {
  if (value == nullptr || !value->isArray) return napi_invalid_arg;
  if (type != nullptr) *type = value->arrayType;
  *length = value->length;
  *data = value->data;
  return napi_ok;
}

napi_status napi_get_value_string_utf16(napi_env, napi_value value, char16_t* buffer, size_t size, size_t* result) {
  return copyString(value, buffer, size, result);
}

napi_status napi_get_value_string_latin1(napi_env, napi_value value, char* buffer, size_t size, size_t* result) {
  return copyString(value, buffer, size, result);
}

napi_status napi_get_value_bool(napi_env, napi_value value, bool* result) {
  *result = value->number != 0;
  return value->type == napi_boolean ? napi_ok : napi_boolean_expected;
}

napi_status napi_typeof(napi_env, napi_value value, napi_valuetype* type) {
  if (value == nullptr) return napi_invalid_arg;
  *type = value->type;
  return napi_ok;
}

napi_status napi_call_function(napi_env, napi_value receiver, napi_value function, size_t count,
                               const napi_value* arguments, napi_value* result) {
  if (function->type != napi_function) return napi_function_expected;
  *result = function->call(receiver, {arguments, arguments + count});
  return *result == nullptr ? napi_pending_exception : napi_ok;
}

napi_status napi_create_function(napi_env, const char*, size_t, napi_callback callback, void* data,
                                 napi_value* result) {
  const auto call = [=](napi_value, std::vector<napi_value> arguments) {
    napi_callback_info__ info = {std::move(arguments), data};
    return callback(nullptr, &info);
  };
  return give(fake::function(call), result);
}

napi_status napi_create_arraybuffer(napi_env, size_t bytes, void** data, napi_value* result) {
  give(make(napi_object), result);
  (*result)->buffer.resize(bytes / 4);
  *data = (*result)->buffer.data();
  return napi_ok;
}

napi_status napi_create_typedarray(napi_env, napi_typedarray_type type, size_t length, napi_value buffer, size_t,
                                   napi_value* result) {
  return give(fake::array(type, buffer->buffer.data(), length), result);
}

napi_status napi_create_string_latin1(napi_env, const char* text, size_t, napi_value* result) {
  return give(fake::string({text, text + std::strlen(text)}), result);
}

napi_status napi_create_uint32(napi_env, uint32_t number, napi_value* result) { return giveNumber(number, result); }
napi_status napi_create_double(napi_env, double number, napi_value* result) { return giveNumber(number, result); }
napi_status napi_get_boolean(napi_env, bool truth, napi_value* result) { return give(fake::boolean(truth), result); }
napi_status napi_create_object(napi_env, napi_value* result) { return give(make(napi_object), result); }
napi_status napi_create_array(napi_env, napi_value* result) { return give(make(napi_object), result); }

napi_status napi_set_named_property(napi_env, napi_value object, const char* name, napi_value value) {
  return give(value, &object->properties[name]);
}

napi_status napi_set_element(napi_env, napi_value object, uint32_t index, napi_value value) {
  return give(value, &object->properties[std::to_string(index)]);
}

napi_status napi_create_reference(napi_env, napi_value value, uint32_t, napi_ref* result) {
  *result = reinterpret_cast<napi_ref>(value);
  return napi_ok;
}

napi_status napi_get_reference_value(napi_env, napi_ref reference, napi_value* result) {
  return give(reinterpret_cast<napi_value>(reference), result);
}
napi_status napi_delete_reference(napi_env, napi_ref) { return napi_ok; }
napi_status napi_open_handle_scope(napi_env, napi_handle_scope*) { return napi_ok; }
napi_status napi_close_handle_scope(napi_env, napi_handle_scope) { return napi_ok; }
napi_status napi_throw_type_error(napi_env, const char*, const char*) { return napi_ok; }

napi_status napi_add_env_cleanup_hook(napi_env, void (*hook)(void*), void* data) {
  cleanUp = [=] { hook(data); };
  return napi_ok;
}

}  // extern "C"

namespace fake {

napi_value undefined() { return make(napi_undefined); }

napi_value boolean(bool truth) {
  napi_value value = make(napi_boolean);
  value->number = truth;
  return value;
}

napi_value string(std::u16string text) {
  napi_value value = make(napi_string);
  value->string = std::move(text);
  return value;
}

napi_value array(napi_typedarray_type type, void* data, size_t length) {
  napi_value value = make(napi_object);
  value->isArray = true;
  value->arrayType = type;
  value->data = data;
  value->length = length;
  return value;
}

napi_value function(decltype(napi_value__::call) call) {
  napi_value value = make(napi_function);
  value->call = std::move(call);
  return value;
}

Client::Client() {
  const auto slice = [](napi_value text, std::vector<napi_value> ends) {
    const size_t from = std::min(static_cast<size_t>(ends[0]->number), text->string.size());
    return string(text->string.substr(from, static_cast<size_t>(ends[1]->number - ends[0]->number)));
  };
  addon_ = napi_register_module_v1(nullptr, make(napi_object));
  addon_ = call("open", {array(napi_int32_array, registers.data(), registers.size()), function(slice)});
}

Client::~Client() {
  cleanUp();
  values.clear();
}

napi_value Client::call(const char* name, std::vector<napi_value> arguments) {
  return addon_->properties.at(name)->call(addon_, std::move(arguments));
}

std::vector<std::string> Client::levels() {
  std::vector<std::string> names;
  for (const auto& [index, name] : addon_->properties.at("levels")->properties)
    names.emplace_back(name->string.begin(), name->string.end());
  return names;
}

bool Client::select(const std::string& level) {
  return call("select", {string({level.begin(), level.end()})})->number != 0;
}

bool Client::compile(const char* name, napi_value source, int32_t cflags, int32_t sourceBits, int32_t tier,
                     int32_t cacheSize) {
  registers[Register::kMode] = cflags;
  registers[Register::kSource] = sourceBits;
  registers[Register::kTier] = tier;
  registers[Register::kCacheSize] = cacheSize;
  call(name, {source});
  return registers[Register::kStatus] == regcomp::Status::kMatch;
}

void Client::prepare(int32_t from, int32_t end, int32_t mode) {
  registers[Register::kFrom] = from;
  registers[Register::kEnd] = end;
  registers[Register::kMode] = mode;
}

std::vector<int32_t> Client::search(napi_value subject, int32_t from, int32_t end, int32_t mode, napi_value has) {
  prepare(from, end, mode);
  call(subject->isArray ? "searchBytes" : "searchString", {subject, has});
  std::vector<int32_t> answer = {registers[Register::kStatus]};
  const int32_t count = mode & regcomp::Mode::kGroups ? 2 * registers[Register::kGroupCount] + 2
                        : mode & regcomp::Mode::kSpan ? 2
                                                      : 0;
  if (answer[0] == regcomp::Status::kMatch)
    std::copy_n(&registers[Register::kSlots], count, std::back_inserter(answer));
  return answer;
}

std::vector<int32_t> Client::findAll(napi_value subject, int32_t from, int32_t end, int32_t mode, int32_t wanted,
                                     napi_value has, int32_t threads) {
  prepare(from, end, mode);
  registers[Register::kWanted] = wanted;
  registers[Register::kThreads] = threads;
  const napi_value many = call("findAll", {subject, has});
  std::vector<int32_t> answer = {registers[Register::kStatus]};
  if (answer[0] == regcomp::Status::kGaveUp) return answer;
  answer.push_back(registers[Register::kCount]);
  const int32_t* const offsets = many != nullptr ? static_cast<int32_t*>(many->data) : &registers[Register::kSlots];
  std::copy_n(offsets, 2 * wanted * answer[1], std::back_inserter(answer));
  return answer;
}

void Client::takeLines(napi_value many, size_t firstSlot, int32_t wanted, std::vector<int32_t>& answer) {
  if (answer[0] != regcomp::Status::kMatch || registers[Register::kStatus] != regcomp::Status::kMatch ||
      registers[Register::kUndecided] > 0) {
    answer = {regcomp::Status::kGaveUp};
    return;
  }
  const int32_t* const records =
      many != nullptr ? static_cast<int32_t*>(many->data) : &registers[Register::kSlots + firstSlot];
  std::copy_n(records, (regcomp::LineRecord::kGroups + 2 * wanted) * registers[Register::kCount],
              std::back_inserter(answer));
}

std::vector<int32_t> Client::findLines(napi_value subject, int32_t end, int32_t mode, int32_t wanted, napi_value has,
                                       int32_t threads) {
  prepare(0, end, mode);
  registers[Register::kWanted] = wanted;
  registers[Register::kThreads] = threads;
  std::vector<int32_t> answer = {regcomp::Status::kMatch};
  takeLines(call("findLines", {subject, has}), 0, wanted, answer);
  return answer;
}

// Each block overlaps all those before it, so no line is cut, and offsets count from the start of the file.
std::vector<int32_t> Client::readLines(const std::string& path, int32_t size, int32_t blockSize, napi_value has,
                                       int32_t threads) {
  using regcomp::Block;
  const int32_t count = size / blockSize + 1, room = count * blockSize;
  std::vector<uint8_t> buffer(static_cast<size_t>(count * room)), name(path.begin(), path.end());
  int32_t* const slots = &registers[Register::kSlots];
  prepare(0, 0, 0);
  registers[Register::kThreads] = threads;
  call("openReader", {array(napi_uint8_array, buffer.data(), buffer.size())});
  for (int32_t place = 0; place < count; place++) {
    std::fill_n(slots, Block::kRecords, 0);
    slots[Block::kPlace] = place;
    slots[Block::kStart] = place * room;
    slots[Block::kOverlap] = place * blockSize;
    slots[Block::kRoom] = (place + 1) * blockSize;
    call("requestBlock", {array(napi_uint8_array, name.data(), name.size())});
  }
  std::vector<int32_t> answer = {regcomp::Status::kMatch};
  for (int32_t place = 0, lines = 0; place < count; place++, lines += registers[Register::kLineCount]) {
    const size_t known = answer.size();
    slots[Block::kPlace] = place;
    takeLines(call("awaitBlock", {has}), Block::kRecords, 0, answer);
    for (size_t at = known; at < answer.size(); at += regcomp::LineRecord::kGroups) answer[at] += lines;
  }
  call("closeReader");
  return answer;
}

}  // namespace fake
