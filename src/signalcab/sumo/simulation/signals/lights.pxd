cimport cython

from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _YELLOW

@cython.final
cdef class Lights:
    cdef Vehicles vehicles
    cdef object plans, running, due
    cdef readonly signed char[::1] rules, is_lit
    cdef int[::1] callers

    cdef bint is_green(self, int connection) noexcept nogil
    cdef bint is_adaptive(self, int connection) noexcept nogil
    cdef void switch(self) noexcept nogil
    cdef void detect(self) noexcept nogil
