/* The settings of ASan, for each program that is built with it. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>

/*
 * ASan holds freed memory back, and returns it in bulk. With its default of 256 MB that stops the event loop
 * for long enough to spoil a timer check, and makes each fork slow.
 */
__attribute__((visibility("default"))) const char *__asan_default_options(void)
{
	return "quarantine_size_mb=16";
}
#endif
