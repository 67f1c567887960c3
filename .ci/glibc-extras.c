// What glibc's libstdc++ and libgcc ask for, and musl lacks. install-hosts lends them to a host for musl.
extern void abort(void);
extern unsigned long getauxval(unsigned long);

char __libc_single_threaded;
unsigned __cpu_model[4];

unsigned long __getauxval(unsigned long type) { return getauxval(type); }
int __cpu_indicator_init(void) { return 0; }
int _dl_find_object(void) { return -1; }
// A thread's destructors are not run.
int __cxa_thread_atexit_impl(void) { return 0; }
void arc4random(void) { abort(); }
void __strftime_l(void) { abort(); }
