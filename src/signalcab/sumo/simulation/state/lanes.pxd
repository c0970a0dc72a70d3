cimport cython

from signalcab.sumo.simulation.lane_changing.lane_choice cimport LaneChoice
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _FAR, _LONGEST_APPROACH
cdef int _MOST_LANES_BACK

@cython.final
cdef class Lanes:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef LaneChoice choice
    cdef readonly int busy_count, vehicle_count
    cdef readonly int[::1] heads, tails, astray, first_blocked, last_out, busy
    cdef double[::1] filled, rooms, left_at
    cdef signed char[::1] is_busy

    cdef void join(self, int vehicle, int lane, int leader) noexcept nogil
    cdef void part(self, int vehicle) noexcept nogil
    cdef void shift(self, int vehicle, int lane, int leader) noexcept nogil
    cdef void remove(self, int vehicle) noexcept nogil
    cdef void look_round(self, int vehicle) noexcept nogil
    cdef int offset(self, int vehicle, int lane) noexcept nogil
    cdef int rearmost(self, int lane) noexcept nogil
    cdef double overhang(self, int lane) noexcept nogil
    cdef bint is_safe_from_behind(self, int vehicle, int lane, double gap, int depth) noexcept nogil
    cdef void drop_empty(self) noexcept nogil
    cdef void sort_busy(self) noexcept nogil
    cdef inline void _set_offset(self, int vehicle, int offset) noexcept nogil
    cdef inline void _link(self, int lane, int leader, int follower) noexcept nogil
