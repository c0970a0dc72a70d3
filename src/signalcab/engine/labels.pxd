cimport cython

@cython.final
cdef class Labels:
    cdef unsigned long long[::1] slots
    cdef unsigned long long floor, shift

    cdef forget(self, unsigned long long start)
