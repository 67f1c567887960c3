// Enough of Node-API to run native/binding.cc without Node, and a client that calls it as src/native/pattern.ts does.
#pragma once

#include <node_api.h>

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "../../native/session.h"

// A JavaScript value.
struct napi_value__ {
  napi_valuetype type = napi_undefined;
  double number = 0;
  std::u16string string;
  // For a typed array. Nothing owns `data` but the one who made the value.
  bool isArray = false;
  napi_typedarray_type arrayType = napi_uint8_array;
  void* data = nullptr;
  size_t length = 0;
  std::vector<int32_t> buffer;
  std::map<std::string, napi_value> properties;
  // Null stands for an exception.
  std::function<napi_value(napi_value receiver, std::vector<napi_value> arguments)> call;
};

namespace fake {

// Values last as long as the client does.
napi_value undefined();
napi_value boolean(bool truth);
napi_value string(std::u16string text);
napi_value array(napi_typedarray_type type, void* data, size_t length);
napi_value function(decltype(napi_value__::call) call);

// One instance of the addon. Only one may exist at a time.
class Client {
 public:
  Client();
  ~Client();

  napi_value call(const char* name, std::vector<napi_value> arguments = {});
  std::vector<std::string> levels();
  bool select(const std::string& level);

  // Whether the addon took it. The registers then name the pattern.
  bool compile(const char* call, napi_value source, int32_t cflags, int32_t sourceBits, int32_t tier,
               int32_t cacheSize);
  // The status, and then the numbers that the call is meant to give.
  std::vector<int32_t> search(napi_value subject, int32_t from, int32_t end, int32_t mode, napi_value has);
  std::vector<int32_t> findAll(napi_value subject, int32_t from, int32_t end, int32_t mode, int32_t wanted,
                               napi_value has, int32_t threads = 1);
  // An undecided line counts as giving up.
  std::vector<int32_t> findLines(napi_value subject, int32_t end, int32_t mode, int32_t wanted, napi_value has,
                                 int32_t threads);
  // The same for a file, by way of the block reader, for the lines that end in a separator.
  std::vector<int32_t> readLines(const std::string& path, int32_t size, int32_t blockSize, napi_value has,
                                 int32_t threads);

  std::vector<int32_t> registers = std::vector<int32_t>(regcomp::Session::kRegisterWords);

 private:
  void takeLines(napi_value many, size_t firstSlot, int32_t wanted, std::vector<int32_t>& answer);
  void prepare(int32_t from, int32_t end, int32_t mode);

  napi_value addon_;
};

}  // namespace fake
