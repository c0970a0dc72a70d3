cimport cython

from signalcab.sumo.simulation.cutting_in cimport CuttingIn
from signalcab.sumo.simulation.lane_choice cimport LaneChoice
from signalcab.sumo.simulation.lanes cimport Lanes
from signalcab.sumo.simulation.network cimport LaneNetwork
from signalcab.sumo.simulation.roundabouts cimport Roundabouts
from signalcab.sumo.simulation.vehicles cimport Vehicles

cdef double _LOOK_AHEAD_LEFT, _GAIN_LEFT, _GAIN_RIGHT, _KEEP_RIGHT, _FREE_LANE, _FAR
cdef int _RIGHT, _LEFT, _PERIOD, _EDGES_IN_MIND

@cython.final
cdef class LaneChanging:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef LaneChoice choice
    cdef Lanes lanes
    cdef Roundabouts roundabouts
    cdef CuttingIn cutting_in
    cdef long long[::1] changed_at
    cdef int[::1] looked_from
    cdef double[::1] usual_speeds, gains, beside_free, queues_ahead, cooperations
    cdef double[::1] route_eagerness, speed_eagerness, right_eagerness
    cdef double look_ahead, gain_steps, least_gain_speed, clearly_slower, fading

    cdef void change(self) noexcept nogil
    cdef inline void _change_from(
        self, int lane, bint has_right, bint has_left, bint is_due
    ) noexcept nogil
    cdef inline bint _wants_inner(self, int vehicle, int lane, int slot, double passed) noexcept nogil
    cdef inline double _foresight(self, int vehicle, int side) noexcept nogil
    cdef inline bint _is_urgent(self, int vehicle, int slot, double passed) noexcept nogil
    cdef inline double _queue_ahead(self, int vehicle, int slot) noexcept nogil
    cdef inline bint _force(self, int vehicle, int lane, int slot, int follower) noexcept nogil
    cdef inline bint _prefer(
        self, int vehicle, int lane, int slot, int side, int follower, double passed
    ) noexcept nogil
    cdef inline double _pace(self, int vehicle, int leader, double top) noexcept nogil
    cdef inline bint _try(self, int vehicle, int lane, int leader, int follower) noexcept nogil
    cdef inline bint _is_safe(self, int vehicle, int leader, double gap) noexcept nogil
    cdef inline bint _swap(self, int vehicle, int lane, int side) noexcept nogil
    cdef inline void _settle(self, int vehicle, int lane, int leader) noexcept nogil
    cdef inline bint _makes_way(self, int vehicle, int asker, int side) noexcept nogil
    cdef inline int _follower(self, int lane, double position) noexcept nogil
    cdef inline int _leader(self, int lane, int follower) noexcept nogil
    cdef inline double _gap(self, int vehicle, int leader) noexcept nogil
