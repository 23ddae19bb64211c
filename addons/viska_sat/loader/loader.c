/* The extension's entry symbol: starts Python inside Godot and hands over to
 * viska_sat.godot.extension, which does the rest with ctypes.
 *
 * python.txt, beside this library, has two lines: the path of libpython, and the
 * path of the interpreter whose packages to use. Python.h gives only the layout
 * of its structures; every function is looked up at run time. */

#define Py_NO_LINK_LIB
#include <Python.h>

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_PATH = 4096 };
static const char SETTINGS[] = "python.txt";

#ifdef _WIN32
#include <windows.h>
#define EXPORT __declspec(dllexport)

static FILE *open_settings(void) {
    HMODULE self;
    wchar_t path[LONGEST_PATH];
    DWORD how = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    if (!GetModuleHandleExW(how, (LPCWSTR)SETTINGS, &self)) return NULL;
    if (!GetModuleFileNameW(self, path, LONGEST_PATH - sizeof SETTINGS)) return NULL;
    wchar_t *slash = wcsrchr(path, L'\\');
    if (!slash) return NULL;
    wcscpy(slash + 1, L"python.txt");
    return _wfopen(path, L"rb");
}

static void *open_library(const char *path) {
    wchar_t wide[LONGEST_PATH];
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, LONGEST_PATH)) return NULL;
    return LoadLibraryExW(wide, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
}

static void *find_symbol(void *library, const char *name) {
    return (void *)GetProcAddress(library, name);
}

static const char *why_not_opened(void) {
    static char reason[256];
    DWORD code = GetLastError();
    const char *hint = code == ERROR_ACCESS_DENIED ? " (access denied, as to the Microsoft Store's Python)"
                       : code == ERROR_MOD_NOT_FOUND ? " (it, or a library that it needs, is missing)"
                       : code == ERROR_BAD_EXE_FORMAT ? " (it is not a library for Godot's kind of processor)"
                                                      : "";
    snprintf(reason, sizeof reason, "Windows error %lu%s", code, hint);
    return reason;
}
#else
#include <dlfcn.h>
#define EXPORT __attribute__((visibility("default")))

static FILE *open_settings(void) {
    Dl_info self;
    char path[LONGEST_PATH];
    if (!dladdr(SETTINGS, &self)) return NULL;
    const char *slash = strrchr(self.dli_fname, '/');
    int folder = slash ? (int)(slash + 1 - self.dli_fname) : 0;
    int length = snprintf(path, sizeof path, "%.*s%s", folder, self.dli_fname, SETTINGS);
    return length < LONGEST_PATH ? fopen(path, "rb") : NULL;
}

/* Global, so that compiled modules find Python's symbols. Never closed. */
static void *open_library(const char *path) { return dlopen(path, RTLD_NOW | RTLD_GLOBAL); }
static void *find_symbol(void *library, const char *name) { return dlsym(library, name); }
static const char *why_not_opened(void) { return dlerror(); }
#endif

typedef void (*AnyFunction)(void);
typedef AnyFunction (*GetProcAddress_)(const char *name);
typedef void (*PrintError)(const char *, const char *, const char *, int32_t, uint8_t);

static PrintError print_error;
static void *python;

/* Python's function `name`, given its result and parameter types. */
#define PYTHON(result, name, ...) ((result(*)(__VA_ARGS__))find_symbol(python, #name))

static int fail(const char *format, ...) {
    char cause[2 * LONGEST_PATH], message[2 * LONGEST_PATH + 128];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    snprintf(message, sizeof message, "ViskaSAT %s. Run `make run` or `viska-sat editor` once.", cause);
    print_error(message, "viska_sat_init", "loader.c", 0, 1);
    return 0;
}

static int read_line(FILE *file, char *line) {
    if (!fgets(line, LONGEST_PATH, file)) return 0;
    line[strcspn(line, "\r\n")] = '\0';
    return line[0] != '\0';
}

static int failed(PyStatus status) { return PYTHON(int, PyStatus_Exception, PyStatus)(status); }

/* Leaves the GIL released, so that Python's threads run while the engine draws. */
static int start_python(const char *program) {
    PyPreConfig early;
    PYTHON(void, PyPreConfig_InitPythonConfig, PyPreConfig *)(&early);
    early.utf8_mode = 1;        /* as Godot's paths and strings are */
    early.configure_locale = 0; /* the process is Godot's, and so are its locale and signals */
    PyStatus status = PYTHON(PyStatus, Py_PreInitialize, const PyPreConfig *)(&early);
    if (!failed(status)) {
        PyConfig config;
        PYTHON(void, PyConfig_InitPythonConfig, PyConfig *)(&config);
        config.install_signal_handlers = 0;
        config.configure_c_stdio = 0;
        config.buffered_stdio = 0;
        config.parse_argv = 0;
        /* Python finds the virtual environment from the program's path. */
        status = PYTHON(PyStatus, PyConfig_SetBytesString, PyConfig *, wchar_t **, const char *)(
            &config, &config.program_name, program);
        if (!failed(status))
            status = PYTHON(PyStatus, Py_InitializeFromConfig, const PyConfig *)(&config);
        PYTHON(void, PyConfig_Clear, PyConfig *)(&config);
    }
    if (failed(status))
        return fail("cannot start %s: %s", program, status.err_msg ? status.err_msg : "it exited");
    PYTHON(PyThreadState *, PyEval_SaveThread, void)();
    return 1;
}

EXPORT uint8_t viska_sat_init(GetProcAddress_ get_proc_address, void *library, void *initialization) {
    print_error = (PrintError)get_proc_address("print_error");

    char library_path[LONGEST_PATH], program[LONGEST_PATH];
    FILE *settings = open_settings();
    int known = settings && read_line(settings, library_path) && read_line(settings, program);
    if (settings) fclose(settings);
    if (!known) return fail("does not know which Python to use: bin/%s is missing or cut short", SETTINGS);

    python = open_library(library_path);
    if (!python) return fail("cannot load %s: %s", library_path, why_not_opened());
    /* The structures above differ between Python's minor versions. */
    const unsigned long *version = find_symbol(python, "Py_Version");
    if (!version || *version >> 16 != PY_VERSION_HEX >> 16)
        return fail("was built for Python %s, which %s is not", PY_VERSION, library_path);
    if (!PYTHON(int, Py_IsInitialized, void)() && !start_python(program)) return 0;

    char code[256];
    snprintf(code, sizeof code, "from viska_sat.godot.extension import start; start(%llu, %llu, %llu)",
             (unsigned long long)(uintptr_t)get_proc_address, (unsigned long long)(uintptr_t)library,
             (unsigned long long)(uintptr_t)initialization);
    PyGILState_STATE state = PYTHON(PyGILState_STATE, PyGILState_Ensure, void)();
    int raised = PYTHON(int, PyRun_SimpleStringFlags, const char *, PyCompilerFlags *)(code, NULL);
    PYTHON(void, PyGILState_Release, PyGILState_STATE)(state);
    return raised ? fail("cannot start its package in %s", program) : 1;
}
