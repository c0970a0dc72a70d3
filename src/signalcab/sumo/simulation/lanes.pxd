cimport cython

from signalcab.sumo.simulation.network cimport Network
from signalcab.sumo.simulation.vehicles cimport Vehicles

cdef int _MOST_LANES
cdef double _CHANGE_COST
cdef double _SHORT_EDGE
cdef double _FAR

@cython.final
cdef class Lanes:
    cdef readonly Network network
    cdef readonly Vehicles vehicles
    cdef readonly int[::1] heads
    cdef readonly int[::1] tails
    cdef readonly int[::1] counts
    cdef readonly int[::1] busy
    cdef readonly int[::1] is_busy
    cdef readonly int busy_count
    cdef readonly int[::1] last_out
    cdef readonly double[::1] left_at
    cdef readonly int[::1] comers
    cdef readonly double[::1] comer_gaps
    cdef readonly long long[::1] comer_times
    cdef readonly double[::1] rooms
    cdef readonly int unsorted

    cdef void plan_lanes(self, int vehicle) noexcept nogil
    cdef int link_from(self, int lane, int step, int vehicle) noexcept nogil
    cdef int lane_after(self, int link, int step) noexcept nogil
    cdef void join(self, int vehicle, int lane, int leader) noexcept nogil
    cdef void part(self, int vehicle) noexcept nogil
    cdef void note_halt(self, int vehicle) noexcept nogil
    cdef void sort_busy_lanes(self) noexcept nogil
