cimport cython

from signalcab.engine.frontier cimport Frontier
from signalcab.engine.map cimport Map

@cython.final
cdef class Search:
    cdef readonly Map map
    cdef readonly bint found
    cdef readonly unsigned long long arrival
    cdef Frontier _frontier
    cdef int[::1] _came_from
    cdef int _start, _goal
    cdef bint _keep_route

    cdef void _expand(self, Map map, Frontier frontier, int full) noexcept nogil
