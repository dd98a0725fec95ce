/* Prints the man page, from the same tables as --help. */
#include "app/option_table.h"

#include <stdio.h>

static void print_escaped(const char *text) {
    for (; *text; text++)
        if (*text == '-')
            fputs("\\-", stdout);
        else if (*text != '`')
            putchar(*text);
}

static void print_option(const OptionRow *row) {
    printf(".TP\n\\fB");
    print_escaped(row->name);
    printf("\\fR ");
    print_escaped(row->value_name ? row->value_name : "");
    printf("\n");
    print_escaped(row->help);
    if (row->initial) printf(" (default %s)", row->initial);
    printf("\n");
}

static void print_command(int command) {
    printf(".SS nacci %s ", COMMAND_TABLE[command].name);
    print_escaped(COMMAND_TABLE[command].operands);
    printf("\n%s.\n", COMMAND_TABLE[command].summary);
    for (const OptionRow *row = OPTION_TABLE; row < OPTION_TABLE + OPTION_COUNT; row++)
        if (row->commands >> command & 1 && row->help) print_option(row);
}

int main(void) {
    puts(".TH NACCI 1 \"\" \"nacci " NACCI_VERSION "\"\n.SH NAME\nnacci \\- fractals and sequence music, played live\n"
         ".SH SYNOPSIS\n.B nacci\n[COMMAND] [PATCH] [OPTION]...\n"
         ".SH DESCRIPTION\nIn nacci, integer sequences become interlocking voices, and the voices move a fractal.\n"
         "PATCH is a path, or a name from \\fBnacci list patches\\fR. In the window, h shows the keys.\n.SH COMMANDS");
    for (int command = 0; command < COMMAND_COUNT; command++) print_command(command);
    puts(".SH FILES\n.TP\n$XDG_DATA_HOME/nacci, or ~/.local/share/nacci\n"
         "Your patches, tunings, shaders/scenes and shaders/effects.\n"
         ".TP\n$XDG_STATE_HOME/nacci, or ~/.local/state/nacci\nThe state for \\-\\-resume.\n"
         ".SH ENVIRONMENT\n.TP\nNACCI_FONT\nA monospaced font file for the overlays.\n"
         ".SH EXIT STATUS\n0, 1 for a failure, or 2 for wrong usage.\n"
         ".SH SEE ALSO\nThe manual is in share/doc/nacci; begin with README.md.");
    return 0;
}
