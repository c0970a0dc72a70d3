cimport cython

from signalcab.sumo.simulation.junctions.conflicts cimport Conflicts
from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _PRIORITY, _ZIPPER, _MOST_LANES_AHEAD

@cython.final
cdef class Exits:
    cdef LaneNetwork network
    cdef Conflicts conflicts
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef RouteLanes route_lanes
    cdef Lights lights

    cdef int blocker(self, int vehicle, int way, int index) noexcept nogil
    cdef bint _gives_way_soon(self, int vehicle, int way, int index) noexcept nogil
