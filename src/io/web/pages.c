#include "io/web/pages.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

Page page_of_refusal(int status, const char *cause) {
    Page page = {status, "text/plain; charset=utf-8"};
    text_printf(&page.body, "%s\n", cause);
    return page;
}

bool page_is_panel(const char *path, const char *query) {
    return strcmp(path, "/panel") == 0 || strncmp(path, "/panel/", strlen("/panel/")) == 0 ||
           (query && strcmp(query, "HTML") == 0);
}

Page page_of_panel(const Library *library, const char *path) {
    static const char *const TYPES[][2] = {{".html", "text/html; charset=utf-8"},
                                           {".css", "text/css; charset=utf-8"},
                                           {".js", "text/javascript; charset=utf-8"},
                                           {".svg", "image/svg+xml"}};
    const char *name =
        text_starts_with(path, "/panel/") && path[strlen("/panel/")] ? path + strlen("/panel/") : "index.html";
    for (int i = 0; library_is_name(name) && i < COUNT_OF(TYPES); i++) {
        Page page = {200, TYPES[i][1]};
        Path file = path_join(path_join(library->bundled.chars, "panel").chars, name);
        if (text_ends_with(name, TYPES[i][0]) && file_read_text(file.chars, &page.body, &(Error){""})) return page;
        text_free(&page.body);
    }
    return page_of_refusal(404, "The panel has no such file.");
}

Page page_of_json(json_t *json) {
    Page page = {200, "application/json"};
    char *text = json_dumps(json, JSON_COMPACT | JSON_REAL_PRECISION(15));
    text_printf(&page.body, "%s", text ? text : "{}");
    free(text);
    json_decref(json);
    return page;
}

Page page_of_node(json_t *node, const char *attribute) {
    if (!node) return page_of_refusal(404, "No such address. The control panel is at /panel.");
    if (!attribute) return page_of_json(node);
    json_t *value = json_incref(json_object_get(node, attribute));
    json_decref(node);
    if (value) return page_of_json(json_pack("{so}", attribute, value));
    if (strcmp(attribute, "VALUE") == 0) return (Page){.status = 204, .type = "application/json"};
    return page_of_json(json_object());
}
