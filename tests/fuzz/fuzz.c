#include "fuzz.h"

#include "patch/assign.h"
#include "patch/write.h"
#include "session/lifecycle.h"

#include <stdlib.h>
#include <string.h>

Catalogue *fuzz_catalogue(void) {
    static Catalogue catalogue;
    if (!catalogue.library.bundled.chars[0] && !catalogue_open(&catalogue, &(Error){""})) abort();
    return &catalogue;
}

Session *fuzz_session(void) {
    Session *session = session_create(patch_create(fuzz_catalogue(), &(Error){""}), (Overrides){0});
    session->may_not_save = true;
    return session;
}

void fuzz_check_saving(const Patch *patch) {
    Text first = {0}, second = {0};
    Report report = {0};
    patch_write(patch, &first);
    Patch *loaded = patch_parse(patch->catalogue, first.chars, &report);
    if (loaded) patch_write(loaded, &second);
    if (!loaded || strcmp(first.chars, text_chars(&second)) != 0) {
        printf("saved:\n%s\nloaded:\n%s\n%s", first.chars, text_chars(&second), text_chars(&report.lines));
        fflush(stdout);
        abort();
    }
    patch_destroy(loaded);
    report_free(&report);
    text_free(&first);
    text_free(&second);
}
