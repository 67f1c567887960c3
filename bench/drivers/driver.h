// What the C and C++ drivers share: the protocol of ../lib/driver.mjs, the clock and the timed loops.
// A driver supplies a class with a constructor (job, pattern) that throws on refusal, and:
//   long count(Text)               the number of matches
//   bool match(Text, long& span)   one search; adds its groups' weighted lengths to span
#pragma once
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <iostream>
#include <map>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>
#ifdef __GLIBC__
#include <malloc.h>
#endif

struct Job {
  std::map<std::string, std::string> fields;
  std::string kind;
  int nmatch = 0;
  bool icase = false, newline = false, unicode = false, perl = false;
};

inline std::string percentDecoded(const std::string& text) {
  std::string out;
  for (size_t i = 0; i < text.size(); i++) {
    if (text[i] != '%') {
      out += text[i];
    } else {
      out += char(std::stoi(text.substr(i + 1, 2), nullptr, 16));
      i += 2;
    }
  }
  return out;
}

inline Job readJob(std::istream& words) {
  Job job;
  for (std::string word; words >> word;) {
    size_t equals = word.find('=');
    job.fields[word.substr(0, equals)] = percentDecoded(word.substr(equals + 1));
  }
  job.kind = job.fields["kind"];
  job.nmatch = std::stoi(job.fields["nmatch"]);
  job.icase = job.fields["flags"].find("REG_ICASE") != std::string::npos;
  job.newline = job.fields["flags"].find("REG_NEWLINE") != std::string::npos;
  job.unicode = job.fields["unicode"] == "true";
  job.perl = job.fields["syntax"] == "perl";
  return job;
}

inline long long cpuNanoseconds() {
  timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}

inline std::string memoryInUse() {
  size_t held = 0;
#ifdef __GLIBC__
  struct mallinfo2 heap = mallinfo2();
  held = heap.uordblks + heap.hblkhd;
#endif
  return std::to_string(held);
}

// The subject of a library that reads bytes. A NUL follows it.
struct Bytes : std::string {
  Bytes(const Job&, std::string text) : std::string(std::move(text)) {}
};

template <class Regex, class Text>
class Session {
 public:
  explicit Session(Job loaded) : job(std::move(loaded)), pattern(job.fields["pattern"]) {
    std::ostringstream file;
    file << std::ifstream(job.fields["file"], std::ios::binary).rdbuf();
    if (job.kind == "count") {
      subjects.emplace_back(job, file.str());
    } else {
      std::istringstream lines(file.str() + "\n");
      for (std::string line; std::getline(lines, line);) subjects.emplace_back(job, line);
    }
    for (size_t at = 0; (at = pattern.find("%n", at)) != std::string::npos;) {
      pattern.replace(at, 2, "1000000");
      serialPlaces.push_back(at);
    }
  }

  std::string compile() {
    long long start = cpuNanoseconds();
    if (job.kind != "compile") regex = std::make_unique<Regex>(job, pattern);
    return std::to_string(cpuNanoseconds() - start);
  }

  std::string run(long times) {
    const long wantedCount = std::stol(job.fields["count"]), wantedSpan = std::stol(job.fields["span"]);
    const bool counts = job.kind == "count", compiles = job.kind == "compile";
    long long start = cpuNanoseconds();
    while (times-- > 0) {
      long count = 0, span = 0;
      if (counts) {
        count = regex->count(subjects[0]);
      } else if (compiles) {
        for (const Text& line : subjects) count += Regex(job, freshPattern()).match(line, span);
      } else {
        for (const Text& line : subjects) count += regex->match(line, span);
      }
      if (count != wantedCount || span != wantedSpan) {
        throw std::runtime_error("answered count " + std::to_string(count) + ", span " + std::to_string(span));
      }
    }
    return std::to_string(cpuNanoseconds() - start);
  }

 private:
  const std::string& freshPattern() {
    static long serial = 0;
    for (size_t at : serialPlaces) pattern.replace(at, 7, std::to_string(1000000 + serial % 9000000));
    serial++;
    return pattern;
  }

  Job job;
  std::string pattern;
  std::vector<size_t> serialPlaces;
  std::vector<Text> subjects;
  std::unique_ptr<Regex> regex;
};

// `prepare` sees each job before its subject is read, to set a locale.
template <class Regex, class Text = Bytes>
int serve(const std::string& version, void (*prepare)(Job&) = nullptr) {
  std::unique_ptr<Session<Regex, Text>> session;
  std::cout << "ok " << version << std::endl;
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream words(line);
    std::string command, reply;
    words >> command;
    try {
      if (command == "load") {
        session.reset();
        Job job = readJob(words);
        if (prepare) prepare(job);
        session = std::make_unique<Session<Regex, Text>>(std::move(job));
      } else if (command == "compile") {
        reply = session->compile();
      } else if (command == "run") {
        long times = 0;
        words >> times;
        reply = session->run(times);
      } else {
        reply = memoryInUse();
      }
      std::cout << "ok " << reply << std::endl;
    } catch (const std::exception& error) {
      std::string message = error.what();
      std::cout << "failed " << message.substr(0, message.find('\n')) << std::endl;
    }
  }
  return 0;
}
