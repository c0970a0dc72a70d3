cimport cython

from signalcab.sumo.simulation.lane_changing.neighbours cimport Neighbours
from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _NOWHERE

@cython.final
cdef class Incentives:
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef RouteLanes route_lanes
    cdef Neighbours neighbours
    cdef double[::1] route_eagerness, speed_eagerness, right_eagerness
    cdef double[::1] leanings, paces
    cdef long long[::1] next_looks
    cdef int look_interval, queue_interval
    cdef double free_desire, most_voluntary, fading, slowing, congested_speed
    cdef double route_distance, route_time_left, route_time_right, queue_share, overtaking_time
    cdef double overtaking_time_at_drop
    cdef double passing_distance, passing_room, gain_left, gain_right, bias_right, right_stretch

    cdef long long look(self, int vehicle, int right, int left) noexcept nogil
    cdef void forget(self, int vehicle) noexcept nogil
    cdef double desire(self, int vehicle, int lane, int target) noexcept nogil
    cdef void _lean(self, int place, double more) noexcept nogil
    cdef double _lane_speed(self, int vehicle, int lane) noexcept nogil
    cdef double _freedom(self, int vehicle, int lane) noexcept nogil
    cdef double for_route(self, int vehicle, int lane, int target) noexcept nogil
    cdef double urge_to_leave(
        self, int vehicle, int lane, int index, double position
    ) noexcept nogil
    cdef double distance_left(self, int vehicle) noexcept nogil
    cdef double _urge(self, double distance, double notice) noexcept nogil
    cdef double _blockage(self, int vehicle, int lane) noexcept nogil
    cdef bint _leads_past(self, int vehicle, int lane, double position) noexcept nogil
