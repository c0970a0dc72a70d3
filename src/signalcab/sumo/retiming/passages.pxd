cimport cython

@cython.final
cdef class Passages:
    cdef readonly object around, counts, approaching
    cdef int[::1] _edge_lights, _edges, _first_indices, _counts
    cdef long long[::1] _leaves, _arrives, _departs
    cdef double[::1] _around, _approaching, _weights
    cdef readonly double total

    cdef void _enter_vehicle(self, int vehicle) noexcept nogil
