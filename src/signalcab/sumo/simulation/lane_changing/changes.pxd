cimport cython

from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

@cython.final
cdef class LaneChanges:
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef RouteLanes route_lanes

    cdef void change(self) noexcept nogil
