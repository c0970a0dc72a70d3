cimport cython

from signalcab.sumo.simulation.lane_changing.neighbours cimport Neighbours
from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

@cython.final
cdef class Incentives:
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef RouteLanes route_lanes
    cdef Neighbours neighbours
    cdef double[::1] route_eagerness, speed_eagerness, right_eagerness
    cdef double free_desire, sync_desire, cooperation_desire, route_distance, route_time
    cdef double anticipation, speed_gain, right_anticipation, right_chance, passing_room

    cdef double desire(self, int vehicle, int lane, int target) noexcept nogil
    cdef double for_route(self, int vehicle, int lane, int target) noexcept nogil
    cdef double _urge(self, int vehicle, double distance, int changes) noexcept nogil
    cdef double _blockage(self, int vehicle, int lane) noexcept nogil
    cdef double _anticipated(self, int vehicle, int lane, double steps) noexcept nogil
