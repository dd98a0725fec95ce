#include "base/file_kind.h"

#include "base/file.h"
#include "base/memory.h"

#include <errno.h>
#include <string.h>

enum { HEAD_BYTES = 512 };

typedef struct {
    const char *start; /* A question mark stands for any byte. */
    FileKind kind;
} Signature;

/* The first that matches counts. */
static const Signature SIGNATURES[] = {
    {"\x89PNG", {"a PNG picture", MEDIUM_PICTURE, "png_pipe"}},
    {"\xff\xd8\xff", {"a JPEG picture", MEDIUM_PICTURE, "jpeg_pipe"}},
    {"GIF8", {"a GIF picture", MEDIUM_PICTURE, "gif"}},
    {"RIFF????WEBP", {"a WebP picture", MEDIUM_PICTURE, "webp_pipe"}},
    {"II*", {"a TIFF picture", MEDIUM_PICTURE, "tiff_pipe"}},
    {"MM?*", {"a TIFF picture", MEDIUM_PICTURE, "tiff_pipe"}},
    {"8BPS", {"a Photoshop picture", MEDIUM_PICTURE, "psd_pipe"}},
    {"qoif", {"a QOI picture", MEDIUM_PICTURE, "qoi_pipe"}},
    {"v/1\x01", {"an OpenEXR picture", MEDIUM_PICTURE, "exr_pipe"}},
    {"\xff\x0a", {"a JPEG XL picture", MEDIUM_PICTURE, "jpegxl_pipe"}},
    {"????JXL ", {"a JPEG XL picture", MEDIUM_PICTURE, "jpegxl_pipe"}},
    {"????ftypavi", {"an AVIF picture", MEDIUM_PICTURE, "mov"}},
    {"????ftyphe", {"a HEIC photo", MEDIUM_PICTURE, "mov"}},
    {"????ftypmif1", {"a HEIC photo", MEDIUM_PICTURE, "mov"}},
    {"????ftypM4A", {"an M4A sound", MEDIUM_SOUND, "mov"}},
    {"????ftyp", {"an MP4 or QuickTime video", MEDIUM_VIDEO, "mov"}},
    {"????moov", {"a QuickTime video", MEDIUM_VIDEO, "mov"}},
    {"????mdat", {"a QuickTime video", MEDIUM_VIDEO, "mov"}},
    {"????wide", {"a QuickTime video", MEDIUM_VIDEO, "mov"}},
    {"\x1a\x45\xdf\xa3", {"a WebM or Matroska video", MEDIUM_VIDEO, "matroska"}},
    {"RIFF????AVI ", {"an AVI video", MEDIUM_VIDEO, "avi"}},
    {"FLV\x01", {"a Flash video", MEDIUM_VIDEO, "flv"}},
    {"\x30\x26\xb2\x75", {"a Windows Media file", MEDIUM_VIDEO, "asf"}},
    {"??\x01\xba", {"an MPEG video", MEDIUM_VIDEO, "mpeg"}},
    {"RIFF????WAVE", {"a WAV sound", MEDIUM_SOUND, "wav"}},
    {"RF64", {"a WAV sound", MEDIUM_SOUND, "wav"}},
    {"riff.\x91", {"a Wave64 sound", MEDIUM_SOUND, "w64"}},
    {"FORM????AIF", {"an AIFF sound", MEDIUM_SOUND, "aiff"}},
    {"fLaC", {"a FLAC sound", MEDIUM_SOUND, "flac"}},
    {"OggS", {"an Ogg sound", MEDIUM_SOUND, "ogg"}},
    {"caff", {"a Core Audio sound", MEDIUM_SOUND, "caf"}},
    {".snd", {"an AU sound", MEDIUM_SOUND, "au"}},
    {"wvpk", {"a WavPack sound", MEDIUM_SOUND, "wv"}},
    {"ID3", {"an MP3 sound", MEDIUM_SOUND, "mp3"}},
    {"\xff\xfb", {"an MP3 sound", MEDIUM_SOUND, "mp3"}},
    {"\xff\xf3", {"an MP3 sound", MEDIUM_SOUND, "mp3"}},
    {"\xff\xf1", {"an AAC sound", MEDIUM_SOUND, "aac"}},
    {"\xff\xf9", {"an AAC sound", MEDIUM_SOUND, "aac"}},
    {"RIFF????sfbk", {"a SoundFont", MEDIUM_OTHER}},
    {"MThd", {"a MIDI file", MEDIUM_OTHER}},
    {"%PDF", {"a PDF document", MEDIUM_OTHER}},
    {"PK\x03\x04", {"a zip archive", MEDIUM_OTHER}},
    {"<svg", {"an SVG drawing", MEDIUM_OTHER}},
    {"<?xml", {"an SVG drawing or other XML", MEDIUM_OTHER}},
    {"<!DOCTYPE", {"a web page", MEDIUM_OTHER}},
    {"<!doctype", {"a web page", MEDIUM_OTHER}},
    {"#EXTM3U", {"a playlist", MEDIUM_OTHER}},
    {"\xff\xfe", {"text", MEDIUM_TEXT}},
    {"\xfe\xff", {"text", MEDIUM_TEXT}},
};

static bool matches(const char *start, const char *head, size_t count) {
    if (strlen(start) > count) return false;
    for (; *start; start++, head++)
        if (*start != '?' && *start != *head) return false;
    return true;
}

static FileKind kind_of_head(const char *head, size_t count) {
    if (count == 0) return (FileKind){"an empty file", MEDIUM_TEXT};
    for (int i = 0; i < COUNT_OF(SIGNATURES); i++)
        if (matches(SIGNATURES[i].start, head, count)) return SIGNATURES[i].kind;
    if (!memchr(head, '\0', count)) return (FileKind){"text", MEDIUM_TEXT};
    /* Its two letters alone could begin a text. */
    if (matches("BM", head, count)) return (FileKind){"a BMP picture", MEDIUM_PICTURE, "bmp_pipe"};
    return (FileKind){"of a kind that nacci does not know", MEDIUM_OTHER};
}

bool file_kind_of(const char *path, FileKind *kind, Error *error) {
    if (folder_exists(path)) return error_set(error, "it is a folder");
    if (file_stamp(path) != 0 && !file_is_regular(path)) return error_set(error, "it is not a regular file");
    FILE *stream = fopen(path, "rb");
    if (!stream) return error_set(error, "%s", strerror(errno));
    char head[HEAD_BYTES];
    *kind = kind_of_head(head, fread(head, 1, sizeof head, stream));
    fclose(stream);
    return true;
}

void command_line_add_media(CommandLine *line, const FileKind *kind, const char *path) {
    command_line_add(line, "-v error -protocol_whitelist file -f %s -i", kind->container);
    command_line_add_path(line, "file:", path);
}
