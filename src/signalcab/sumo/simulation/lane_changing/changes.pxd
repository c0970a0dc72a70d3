cimport cython

from signalcab.sumo.simulation.driving.car_following cimport safe_speed
from signalcab.sumo.simulation.lane_changing.incentives cimport Incentives
from signalcab.sumo.simulation.lane_changing.neighbours cimport Neighbours
from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _MARGIN

@cython.final
cdef class LaneChanges:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef RouteLanes route_lanes
    cdef Neighbours neighbours
    cdef Incentives incentives
    cdef double[::1] cooperations
    cdef double free_desire, sync_desire, cooperation_desire, safe_braking
    cdef double falling_back, seeking_time, route_distance, undertaking, congested_speed
    cdef int helpers
    cdef long long[::1] next_tries

    cdef void change(self) noexcept nogil
    cdef void _consider(self, int vehicle, int lane) noexcept nogil
    cdef bint _pursue(self, int vehicle, int target, double desire) noexcept nogil
    cdef void _consider_in_junction(self, int vehicle, int lane) noexcept nogil
    cdef int _open(self, int vehicle, int lane) noexcept nogil
    cdef void _move_over(self, int vehicle, int target, int leader) noexcept nogil
    cdef bint _has_gap(self, int vehicle, int target, double desire) noexcept nogil
    cdef bint _can_follow(self, int vehicle, int leader, double gap, double desire) noexcept nogil
    cdef void _synchronise(self, int vehicle, int target) noexcept nogil
    cdef double _seeking_speed(self, int vehicle, int target) noexcept nogil
    cdef void _ask_for_room(self, int vehicle, int target) noexcept nogil
    cdef void _give_room(self, int vehicle, int changer, int lane, double gap) noexcept nogil
    cdef double _slowing(self, int vehicle) noexcept nogil
    cdef bint _make_way(self, int vehicle, int lane, int side) noexcept nogil
    cdef void _stay_behind(self, int vehicle, int left) noexcept nogil
    cdef void _slow_to(self, int vehicle, double speed, double share) noexcept nogil
    cdef bint _needs(self, int vehicle, int target) noexcept nogil
    cdef bint _swap(self, int vehicle, int target) noexcept nogil
    cdef bint _fits(self, int vehicle, int other) noexcept nogil
