/* Puts the conformance suite's requests to a C library's regcomp and regexec.
 * It reads one JSON request a line and prints one JSON answer a line: see conformance/README.md.
 * Define REGEX_HEADER to test a library whose header is not <regex.h>, and REGEX_VERSION, a string, to name it. */

#define _GNU_SOURCE
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/types.h>
#include <sys/utsname.h>

#ifndef REGEX_HEADER
#define SYSTEM_REGEX
#define REGEX_HEADER <regex.h>
#endif
#include REGEX_HEADER

#if !defined(REG_NOSPEC) && defined(REG_LITERAL)
#define REG_NOSPEC REG_LITERAL
#endif

/* PCRE2's POSIX wrapper. It has one syntax, Perl's, which it reads whatever the flags. */
#if defined(REG_UTF) && defined(REG_UCP)
#define IS_PCRE2
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#define REG_PERL 0
#define REG_PCRE 0
#define REG_MINIMAL REG_UNGREEDY
#elif defined(SYSTEM_REGEX) && defined(__GLIBC__) && !defined(__UCLIBC__)
#define IS_GLIBC
#include <dlfcn.h>
#include <gnu/libc-version.h>
/* Before glibc 2.34 it is in a library of its own, which we do not link with. */
#pragma weak dladdr
#endif

/* A sanitizer reserves terabytes of addresses. GCC and Clang announce one in different ways. */
#ifndef __has_feature
#define __has_feature(name) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer) || __has_feature(memory_sanitizer)
#define SANITIZED 1
#else
#define SANITIZED 0
#endif

#define SPELL(...) #__VA_ARGS__
#define SPELL_VALUE(macro) SPELL(macro)

/* Shows an entry of pmatch that regexec should have set and did not. */
#define UNTOUCHED (-2)

struct constant {
  const char *name;
  int value;
};

#define CONSTANT(name) {#name, name}

static const struct constant flags[] = {
    CONSTANT(REG_EXTENDED), CONSTANT(REG_ICASE),  CONSTANT(REG_NEWLINE),
    CONSTANT(REG_NOSUB),    CONSTANT(REG_NOTBOL), CONSTANT(REG_NOTEOL),
#ifdef REG_MINIMAL
    CONSTANT(REG_MINIMAL),
#endif
#ifdef REG_NOSPEC
    CONSTANT(REG_NOSPEC),
#endif
#ifdef REG_PEND
    CONSTANT(REG_PEND),
#endif
#ifdef REG_STARTEND
    CONSTANT(REG_STARTEND),
#endif
#ifdef IS_PCRE2
    CONSTANT(REG_PERL),     CONSTANT(REG_PCRE),   CONSTANT(REG_DOTALL),
    CONSTANT(REG_UCP),      CONSTANT(REG_UNGREEDY),
#endif
    {NULL, 0},
};

static const struct constant errors[] = {
    CONSTANT(REG_BADPAT),  CONSTANT(REG_ECOLLATE), CONSTANT(REG_ECTYPE), CONSTANT(REG_EESCAPE),
    CONSTANT(REG_ESUBREG), CONSTANT(REG_EBRACK),   CONSTANT(REG_EPAREN), CONSTANT(REG_EBRACE),
    CONSTANT(REG_BADBR),   CONSTANT(REG_ERANGE),   CONSTANT(REG_ESPACE), CONSTANT(REG_BADRPT),
#ifdef REG_EEND
    CONSTANT(REG_EEND),
#endif
#ifdef REG_ESIZE
    CONSTANT(REG_ESIZE),
#endif
#ifdef REG_ERPAREN
    CONSTANT(REG_ERPAREN),
#endif
#ifdef REG_EMPTY
    CONSTANT(REG_EMPTY),
#endif
#ifdef IS_PCRE2
    CONSTANT(REG_ASSERT),  CONSTANT(REG_EMPTY),    CONSTANT(REG_ESIZE),  CONSTANT(REG_INVARG),
#endif
    {NULL, 0},
};

struct text {
  char *bytes;
  size_t length;
};

struct request {
  struct text pattern, subject, locale;
  int cflags, eflags;
  size_t nmatch;
  int has_range;
  long range[2];
  /* A flag that this library lacks. */
  const char *lacking;
};

static char unescape(char letter) {
  static const char letters[] = "bfnrt", values[] = "\b\f\n\r\t";
  const char *found = strchr(letters, letter);
  return found ? values[found - letters] : letter;
}

/* Decodes in place the JSON string at *cursor, each of whose characters stands for a byte. */
static struct text take_string(char **cursor) {
  char *in = *cursor + 1, *out = in;
  struct text text;
  text.bytes = out;
  while (*in != '"') {
    unsigned byte;
    if (*in != '\\') {
      *out++ = *in++;
    } else if (in[1] == 'u' && sscanf(in + 2, "%4x", &byte) == 1) {
      *out++ = (char)byte;
      in += 6;
    } else {
      *out++ = unescape(in[1]);
      in += 2;
    }
  }
  *cursor = in + 1;
  *out = '\0';
  text.length = (size_t)(out - text.bytes);
  return text;
}

static int take_flags(char **cursor, const char **lacking) {
  int bits = 0;
  for (++*cursor; **cursor != ']'; *cursor += **cursor == ',') {
    const char *name = take_string(cursor).bytes;
    const struct constant *flag = flags;
    while (flag->name && strcmp(flag->name, name) != 0) flag++;
    if (!flag->name) *lacking = name;
    bits |= flag->value;
  }
  return bits;
}

/* Relies on the runner's way of writing a request: one flat object, with no blanks between its tokens. */
static struct request parse_request(char *line) {
  struct request request;
  memset(&request, 0, sizeof request);
  while ((line = strchr(line, '"')) != NULL) {
    const char *key = take_string(&line).bytes;
    line++;
    if (strcmp(key, "pattern") == 0) request.pattern = take_string(&line);
    else if (strcmp(key, "subject") == 0) request.subject = take_string(&line);
    else if (strcmp(key, "locale") == 0) request.locale = take_string(&line);
    else if (strcmp(key, "cflags") == 0) request.cflags = take_flags(&line, &request.lacking);
    else if (strcmp(key, "eflags") == 0) request.eflags = take_flags(&line, &request.lacking);
    else if (strcmp(key, "nmatch") == 0) request.nmatch = strtoul(line, NULL, 10);
    else if (strcmp(key, "range") == 0) request.has_range = sscanf(line, "[%ld,%ld]", request.range, request.range + 1);
  }
  return request;
}

static int holds_nul(struct text text) { return strlen(text.bytes) != text.length; }

/* A C string ends at its first NUL, so only an extension can pass more. */
static void pass_whole_texts(struct request *request, regex_t *re) {
  if (holds_nul(request->pattern)) {
#ifdef REG_PEND
    request->cflags |= REG_PEND;
#else
    request->lacking = "REG_PEND";
#endif
  }
#ifdef REG_PEND
  re->re_endp = request->pattern.bytes + request->pattern.length;
#else
  (void)re;
#endif
  if (holds_nul(request->subject) && !request->has_range) {
#ifdef REG_STARTEND
    request->eflags |= REG_STARTEND;
    request->has_range = 1;
    request->range[1] = (long)request->subject.length;
#else
    request->lacking = "REG_STARTEND";
#endif
  }
}

static void print_error(const char *key, const char *prefix, int code) {
  const struct constant *error = errors;
  while (error->name && error->value != code) error++;
  if (error->name) printf("{\"%s\":\"%s%s\"}\n", key, prefix, error->name);
  else printf("{\"%s\":\"%scode %d\"}\n", key, prefix, code);
}

static void search(const struct request *request, regex_t *re) {
  size_t reported = request->cflags & REG_NOSUB ? 0 : request->nmatch, index;
  regmatch_t *pmatch = malloc((request->nmatch + 1) * sizeof *pmatch);
  int code;
  if (!pmatch) abort();
  for (index = 0; index <= request->nmatch; index++) pmatch[index].rm_so = pmatch[index].rm_eo = UNTOUCHED;
  if (request->has_range) {
    pmatch[0].rm_so = (regoff_t)request->range[0];
    pmatch[0].rm_eo = (regoff_t)request->range[1];
  }
  code = regexec(re, request->subject.bytes, request->nmatch, pmatch, request->eflags);
  if (code == REG_NOMATCH) {
    printf("{\"match\":null,\"nsub\":%lu}\n", (unsigned long)re->re_nsub);
#ifdef IS_PCRE2
  } else if (code == REG_INVARG && request->cflags & REG_UTF) {
    puts("{\"skip\":\"PCRE2 does not search invalid UTF-8\"}");
#endif
  } else if (code != 0) {
    print_error("failure", "regexec returned ", code);
  } else {
    printf("{\"match\":[");
    for (index = 0; index < reported; index++) {
      printf("%s[%ld,%ld]", index ? "," : "", (long)pmatch[index].rm_so, (long)pmatch[index].rm_eo);
    }
    printf("],\"nsub\":%lu}\n", (unsigned long)re->re_nsub);
  }
  free(pmatch);
}

static void answer(struct request request) {
  regex_t re;
  int code;
  memset(&re, 0, sizeof re);
  pass_whole_texts(&request, &re);
#ifdef IS_PCRE2
  /* The wrapper does not take the encoding from the locale. */
  if (strcasestr(request.locale.bytes, "utf")) request.cflags |= REG_UTF;
#endif
  if (request.lacking) {
    printf("{\"skip\":\"no %s\"}\n", request.lacking);
  } else if (!setlocale(LC_ALL, request.locale.bytes)) {
    printf("{\"skip\":\"no locale %.*s\"}\n", (int)strcspn(request.locale.bytes, "\"\\\n"), request.locale.bytes);
  } else if ((code = regcomp(&re, request.pattern.bytes, request.cflags)) != 0) {
    print_error("error", "", code);
  } else {
    search(&request, &re);
    regfree(&re);
  }
}

/* Some patterns make a library allocate without end or crash, which must not cost the machine its memory or disk. */
static void limit_resources(void) {
  struct rlimit none = {0, 0}, memory = {(rlim_t)1 << 30, (rlim_t)1 << 30};
  setrlimit(RLIMIT_CORE, &none);
  if (!SANITIZED) setrlimit(RLIMIT_AS, &memory);
}

/* The first line: "ready", the library with its version, and what it does not support, between tabs. */
static void greet(void) {
#if defined(REGEX_VERSION)
  printf("ready\t%s", REGEX_VERSION);
#elif defined(IS_PCRE2)
  printf("ready\tPCRE2 %d.%d", PCRE2_MAJOR, PCRE2_MINOR);
#elif defined(TRE_VERSION)
  printf("ready\t%.*s", (int)strcspn(tre_version(), "(") - 1, tre_version());
#elif defined(IS_GLIBC)
  /* A library that is linked or preloaded may have replaced glibc's regcomp. A sanitizer only wraps it. */
  Dl_info regex, libc, driver;
  printf("ready\t");
  if (!SANITIZED && dladdr && dladdr((void *)regcomp, &regex) && dladdr((void *)greet, &driver) &&
      dladdr((void *)gnu_get_libc_version, &libc) && regex.dli_fbase != libc.dli_fbase) {
    printf("%s over ", regex.dli_fbase == driver.dli_fbase ? "linked-in code" : basename(regex.dli_fname));
  }
  printf("glibc %s", gnu_get_libc_version());
#elif defined(SYSTEM_REGEX)
  struct utsname system;
  printf("ready");
  if (uname(&system) == 0) printf("\tlibc of %s %s", system.sysname, system.release);
#else
  printf("ready\t%s", SPELL_VALUE(REGEX_HEADER));
#endif
#ifdef IS_PCRE2
  printf("\tBRE");
#endif
  putchar('\n');
}

int main(void) {
  char *line = NULL;
  size_t capacity = 0;
  limit_resources();
  greet();
  while (fflush(stdout) == 0 && getline(&line, &capacity, stdin) > 0) answer(parse_request(line));
  free(line);
  return 0;
}
