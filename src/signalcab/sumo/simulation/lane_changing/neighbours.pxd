cimport cython

from signalcab.sumo.simulation.lane_changing.lane_choice cimport LaneChoice
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _FASTEST, _FAR
cdef int _PARTING, _MOST_LANES_BACK

@cython.final
cdef class Neighbours:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef LaneChoice choice
    cdef Lanes lanes
    cdef int leader, follower
    cdef double leader_gap, follower_gap, lacking

    cdef void find_leader(self, int vehicle, int lane, int leader) noexcept nogil
    cdef void find_follower(self, int vehicle, int lane, int follower) noexcept nogil
    cdef bint is_blocked_ahead(self, int vehicle) noexcept nogil
    cdef bint is_blocked_behind(self) noexcept nogil
    cdef bint is_behind_stop(self, double within) noexcept nogil
    cdef void _look_back(self, int vehicle, int lane, double back, double reach, int depth) noexcept nogil
    cdef inline void _weigh(self, int vehicle, int follower, double back) noexcept nogil
    cdef inline int _last_to_part(self, int lane, double start) noexcept nogil
