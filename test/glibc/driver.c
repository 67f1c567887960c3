// Answers one request a line with glibc's regex calls. Texts are "x" and then their bytes in hexadecimal.
//
//   posix CFLAGS PATTERN SUBJECT
//   gnu SYNTAX TRANSLATE PATTERN CALL FIRST SECOND START RANGE STOP NEWLINE_ANCHOR NOT_BOL NOT_EOL FIXED_REGISTERS
//   bsd PATTERN SUBJECT
//
// Each answer is a line of JSON, and is null where glibc crashes or hangs.
#define _GNU_SOURCE
#define _REGEX_RE_COMP
#include <gnu/libc-version.h>
#include <locale.h>
#include <regex.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

enum { MAX_TEXT = 1024, MAX_REGISTERS = 64 };

typedef struct {
  char bytes[MAX_TEXT + 1];
  int length;
} Text;

static sigjmp_buf give_up;
static char answer[8192];
static char *answer_end;

#define SAY(...) (answer_end += sprintf(answer_end, __VA_ARGS__))

static char *next_word(void) { return strtok(NULL, " \n"); }
static long next_number(void) { return atol(next_word()); }

static Text next_text(void) {
  Text text = {{0}, 0};
  for (char *hex = next_word() + 1; *hex && text.length < MAX_TEXT; hex += 2) {
    text.bytes[text.length++] = (char)strtol((char[]){hex[0], hex[1], 0}, NULL, 16);
  }
  return text;
}

static void say_message(const char *message) {
  SAY("{\"error\":\"");
  for (; *message; message++) SAY(*message == '\\' ? "\\%c" : "%c", *message);
  SAY("\"}");
}

static void say_numbers(const char *name, const regoff_t *numbers, unsigned count) {
  SAY(",\"%s\":[", name);
  for (unsigned i = 0; i < count; i++) SAY(i ? ",%d" : "%d", numbers[i]);
  SAY("]");
}

static void run_posix(void) {
  int cflags = next_number();
  Text pattern = next_text();
  Text subject = next_text();
  regex_t re;
  int code = regcomp(&re, pattern.bytes, cflags);
  SAY("{\"code\":%d", code);
  if (code == 0) {
    regmatch_t match = {0, subject.length};
    if (regexec(&re, subject.bytes, 1, &match, REG_STARTEND) != 0) match.rm_so = match.rm_eo = -1;
    SAY(",\"groups\":%zu,\"span\":[%d,%d]", re.re_nsub, match.rm_so, match.rm_eo);
    regfree(&re);
  }
  SAY("}");
}

static void run_gnu(void) {
  re_set_syntax(next_number());
  Text translate = next_text();
  Text pattern = next_text();
  const char *call = next_word();
  Text first = next_text();
  Text second = next_text();
  int start = next_number();
  int range = next_number();
  int stop = next_number();

  struct re_pattern_buffer buffer = {0};
  if (translate.length > 0) buffer.translate = memcpy(malloc(256), translate.bytes, 256);
  const char *error = re_compile_pattern(pattern.bytes, pattern.length, &buffer);
  if (error) {
    say_message(error);
    return;
  }
  buffer.newline_anchor = next_number();
  buffer.not_bol = next_number();
  buffer.not_eol = next_number();

  regoff_t starts[MAX_REGISTERS] = {0};
  regoff_t ends[MAX_REGISTERS] = {0};
  struct re_registers regs = {0};
  int fixed = next_number();
  if (fixed >= 0) {
    regs = (struct re_registers){fixed, starts, ends};
    buffer.regs_allocated = REGS_FIXED;
  }

  int result;
  if (!strcmp(call, "re_match")) {
    result = re_match(&buffer, first.bytes, first.length, start, &regs);
  } else if (!strcmp(call, "re_search")) {
    result = re_search(&buffer, first.bytes, first.length, start, range, &regs);
  } else if (!strcmp(call, "re_match_2")) {
    result = re_match_2(&buffer, first.bytes, first.length, second.bytes, second.length, start, &regs, stop);
  } else {
    result = re_search_2(&buffer, first.bytes, first.length, second.bytes, second.length, start, range, &regs, stop);
  }
  SAY("{\"result\":%d,\"groups\":%zu,\"allocated\":%d", result, buffer.re_nsub, buffer.regs_allocated);
  say_numbers("start", regs.start, regs.num_regs);
  say_numbers("end", regs.end, regs.num_regs);

  buffer.fastmap = malloc(256);
  re_compile_fastmap(&buffer);
  SAY(",\"fastmap\":\"");
  for (int byte = 0; byte < 256; byte++) SAY("%d", buffer.fastmap[byte]);
  SAY("\"}");
  regfree(&buffer);
}

static void run_bsd(void) {
  re_set_syntax(RE_SYNTAX_EMACS);
  Text pattern = next_text();
  Text subject = next_text();
  const char *error = re_comp(pattern.bytes);
  if (error) say_message(error);
  else SAY("{\"result\":%d}", re_exec(subject.bytes));
}

static void on_signal(int number) { siglongjmp(give_up, number); }

static void limit_time(int microseconds) {
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = microseconds}, NULL);
}

static void survive_failures(void) {
  static char stack[1 << 16];
  sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_ONSTACK};
  sigaction(SIGVTALRM, &action, NULL);
  sigaction(SIGSEGV, &action, NULL);
  sigaction(SIGABRT, &action, NULL);
}

// With a locale's name it serves requests. Without one it prints glibc's version.
int main(int argc, char **argv) {
  if (argc < 2) return puts(gnu_get_libc_version()) < 0;
  if (!setlocale(LC_ALL, argv[1])) {
    fprintf(stderr, "no locale %s\n", argv[1]);
    return 2;
  }
  survive_failures();
  static char line[16 * MAX_TEXT];
  while (fgets(line, sizeof line, stdin)) {
    if (sigsetjmp(give_up, 1)) {
      puts("null");
      continue;
    }
    limit_time(200000);
    answer_end = answer;
    const char *request = strtok(line, " ");
    if (!strcmp(request, "posix")) run_posix();
    else if (!strcmp(request, "gnu")) run_gnu();
    else run_bsd();
    limit_time(0);
    puts(answer);
  }
  return 0;
}
