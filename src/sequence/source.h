/* A source is a sequence f(0), f(1), ... of small non-negative integers. This file names them; cursor.h reads them. */
#pragma once

#include "base/error.h"
#include "base/text.h"
#include "sequence/bfile.h"

#include <stdint.h>

enum { SOURCE_ORDER_MAX = 16, SOURCE_PATTERN_MAX = 64, SOURCE_VALUE_MAX = 255, SOURCE_NAMED_COUNT = 5 };

typedef enum { SOURCE_WORD, SOURCE_MOBIUS, SOURCE_NUMBERS, SOURCE_PATTERN, SOURCE_BFILE } SourceKind;

/* It can be copied to another thread. A copy can always be compared, but reading from it needs somebody to hold its
 * terms. Unused fields are zero. */
typedef struct {
    SourceKind kind;
    int order;    /* K of `word:K` and `numbers:K:M`, or the pattern's length */
    int alphabet; /* every value is below this */
    uint8_t pattern[SOURCE_PATTERN_MAX];
    const Terms *terms; /* of a b-file */
    uint64_t terms_version;
} Source;

/* Where b-files are found and kept. With `folder` NULL they are refused: that is the rule for the network. */
typedef struct {
    const char *folder;
    AssetCache *cache;
} SourceFiles;

/* Also takes the index of a named source, as a controller's menu sends it. The caller must release the terms. */
bool source_parse(const char *text, SourceFiles files, Source *source, Error *error);
void source_format(const Source *source, Text *text);
bool source_equals(const Source *a, const Source *b);
