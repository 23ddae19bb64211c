# Random numbers that are the same on every system.

cdef inline unsigned int next_random(unsigned long long* seed, unsigned int bound) noexcept nogil:
    seed[0] = seed[0] * 6364136223846793005ULL + 1442695040888963407ULL
    return ((seed[0] >> 32) * bound) >> 32
