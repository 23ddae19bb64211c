import cython

@cython.locals(size=Py_ssize_t, at=Py_ssize_t, count=Py_ssize_t, kind=int, length=int)
cpdef tuple scan(const int[::1] words)

@cython.locals(size=Py_ssize_t, end=Py_ssize_t)
cpdef Py_ssize_t cut(const int[::1] words, Py_ssize_t start, Py_ssize_t most_words)
