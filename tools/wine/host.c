/* Stands where Godot would, since no registry has Godot for Windows: loads the loader that is
 * named on the command line, calls its entry symbol, and prints what comes of that. */

#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

typedef struct {
    int32_t level;
    void *userdata, *initialize, *deinitialize;
} Initialization;

typedef uint8_t (*Entry)(void *(*look_up)(const char *), void *library, Initialization *);

static void print_error(const char *message) { printf("error: %s\n", message); }
static void get_version(uint32_t *numbers) { numbers[0] = 4, numbers[1] = 6; }
static void never_called(void) { ExitProcess(3); }

static void *look_up(const char *name) {
    printf("asked for %s\n", name);
    if (!strcmp(name, "print_error")) return print_error;
    return strcmp(name, "get_godot_version") ? (void *)never_called : (void *)get_version;
}

int wmain(int count, wchar_t **words) {
    HMODULE loader = count == 2 ? LoadLibraryW(words[1]) : NULL;
    Entry entry = loader ? (Entry)GetProcAddress(loader, "viska_sat_init") : NULL;
    if (!entry) return 2;
    Initialization answer = {0};
    int started = entry(look_up, loader, &answer) && answer.initialize && answer.deinitialize;
    if (started) printf("started at level %d\n", answer.level);
    fflush(stdout);
    /* Python's threads are still at work, and only a real engine could tell them to stop. */
    TerminateProcess(GetCurrentProcess(), !started);
}
