/* What the unit tests share. */
#pragma once

#include "param/settings.h"
#include "session/session.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_near(actual, expected, tolerance) check_near(actual, expected, tolerance, __LINE__)
#define assert_below(actual, limit) check_below(actual, limit, __LINE__)

void check_near(double actual, double expected, double tolerance, int line);
void check_below(double actual, double limit, int line);
void assert_contains(const char *text, const char *part);

Catalogue *test_catalogue(void);
/* NULL if the text has errors, which go to the report. */
Patch *try_patch(const char *text, Report *report);
/* Fails the test if it has any. */
Patch *patch_of(const char *text);
/* Free the result. */
Settings *settings_of(const char *text);
/* The same, and destroys the patch. */
Settings *settings_for(Patch *patch);
/* The text that a patch would write for the address. Valid until the next call. */
const char *value_at(const Patch *patch, const char *address);

/* Into a folder that is removed when the program ends. */
PRINTF_LIKE(2) Path write_file(const char *name, const char *format, ...);

Session *session_of(const char *text);
Session *session_of_file(const char *path);
/* Applies lines of an event log, without their times. Fails the test if one is refused. */
void send_to(Session *session, const char *lines);
/* The base value of a single number. */
double number_at(const Session *session, const char *address);

/* Below `limit`, from a run that `state` seeds. */
uint32_t random_below(uint64_t *state, uint32_t limit);

/* The two halves of a SessionLock for a session, their context, that no other thread uses. */
Session *take_unshared(void *session);
void release_unshared(void *session);
