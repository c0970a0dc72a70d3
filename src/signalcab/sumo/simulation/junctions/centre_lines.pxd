cimport cython
from libc.math cimport sqrt

cdef double _FINEST_STRIDE
cdef int _MOST_STRIDES

@cython.final
cdef class CentreLine:
    cdef double[::1] xs, ys
    cdef double length

    cdef double drawn_length(self) noexcept nogil
    cdef object zone(self, CentreLine other, double width)
    cdef double distance_to(self, double x, double y) noexcept nogil
