# What C compilers and systems spell differently. Beware too that `long` has 32 bits on Windows,
# and that Cython infers it for a variable that starts as a plain number.

cdef extern from *:
    """
    #if defined(__GNUC__) || defined(__clang__)
    #define viska_prefetch(address) __builtin_prefetch(address)
    #define viska_lowest_bit(bits) __builtin_ctzll(bits)
    #else
    #include <intrin.h>
    #ifdef _M_X64
    #define viska_prefetch(address) _mm_prefetch((const char*)(address), _MM_HINT_T0)
    #else
    #define viska_prefetch(address) ((void)0)
    #endif
    static __inline int viska_lowest_bit(unsigned long long bits) {
        unsigned long place;
        _BitScanForward64(&place, bits);
        return (int)place;
    }
    #endif

    #ifdef _WIN32
    __declspec(dllimport) unsigned long long __stdcall GetTickCount64(void);
    #define viska_seconds() (1e-3 * GetTickCount64())
    #else
    #include <time.h>
    static inline double viska_seconds(void) {
        struct timespec now;
        clock_gettime(CLOCK_MONOTONIC, &now);
        return now.tv_sec + 1e-9 * now.tv_nsec;
    }
    #endif
    """
    void prefetch "viska_prefetch"(const void* address) noexcept nogil
    int lowest_bit "viska_lowest_bit"(unsigned long long bits) noexcept nogil
    double monotonic_seconds "viska_seconds"() noexcept nogil
