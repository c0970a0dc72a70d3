cimport cython

from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _LONGEST_APPROACH
cdef int _MOST_LANES_BACK, _SORTING_PERIOD

@cython.final
cdef class Lanes:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef RouteLanes route_lanes
    cdef readonly int busy_count, vehicle_count
    cdef readonly int[::1] heads, tails, standing, last_out, busy
    cdef double[::1] left_at, taken
    cdef long long[::1] stopped_until
    cdef signed char[::1] is_busy

    cdef void join(self, int vehicle, int lane, int leader) noexcept nogil
    cdef void part(self, int vehicle) noexcept nogil
    cdef void shift(self, int vehicle, int lane, int leader) noexcept nogil
    cdef void remove(self, int vehicle) noexcept nogil
    cdef void look_round(self, int vehicle) noexcept nogil
    cdef double overhang(self, int lane) noexcept nogil
    cdef bint is_safe_from_behind(self, int vehicle, int lane, double gap, int depth) noexcept nogil
    cdef void tidy(self) noexcept nogil
    cdef void _sort_busy(self) noexcept nogil
    cdef inline void _link(self, int lane, int leader, int follower) noexcept nogil
