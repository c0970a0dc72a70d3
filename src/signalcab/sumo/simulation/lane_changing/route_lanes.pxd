cimport cython

from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _ENDLESS

@cython.final
cdef class RouteLanes:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef readonly long long[::1] open_classes
    cdef int entry_count
    cdef double horizon
    cdef int[::1] stop_lanes, bases, ways
    cdef double[::1] reaches, merits
    cdef signed char[::1] drops
    cdef short[::1] offsets

    cdef void plan(self, int vehicle) noexcept nogil
    cdef bint admits(self, int vehicle, int lane) noexcept nogil
    cdef bint may_use(self, int vehicle, int way) noexcept nogil
    cdef int connection(self, int vehicle, int lane, int index) noexcept nogil
    cdef double reach(self, int lane, int index) noexcept nogil
    cdef bint is_dropped(self, int lane, int index) noexcept nogil
    cdef int offset(self, int lane, int index) noexcept nogil
    cdef double _connect(self, int vehicle, int lane, int index) noexcept nogil
    cdef void _aim_at_stop(
        self, int vehicle, int stop, int index, int first, int end
    ) noexcept nogil
    cdef void _find_offsets(self, int vehicle, int index, int first, int end) noexcept nogil
