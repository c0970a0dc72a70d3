cimport cython

from signalcab.sumo.simulation.driving.car_following cimport time_to_cover
from signalcab.sumo.simulation.junctions.conflicts cimport Conflicts
from signalcab.sumo.simulation.junctions.waiting cimport Waiting
from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _PRIORITY, _ZIPPER, _YELLOW, _RED, _MOST_EDGES_BACK
cdef double _SPEEDING, _SHORT_STRETCH, _NOTICE, _MOVING_OFF

@cython.final
cdef class GapAcceptance:
    cdef LaneNetwork network
    cdef Conflicts conflicts
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef RouteLanes route_lanes
    cdef Lights lights
    cdef Waiting waiting
    cdef double margin, caution, impatience_a_step
    cdef double[::1] impatiences, arrivals, critical_gaps, exit_braking

    cdef int foe_too_near(
        self, int vehicle, int way, double distance, bint is_inside, double top
    ) noexcept nogil
    cdef int _coming(
        self, int vehicle, int path, bint merges, int way, double beyond, int depth
    ) noexcept nogil
    cdef inline bint _is_noticed(self, int foe, double to_last_edge) noexcept nogil
    cdef inline bint _is_bound_for(self, int foe, int path, int depth) noexcept nogil
    cdef inline bint _is_too_near(
        self, int vehicle, int foe, int path, bint merges, double distance
    ) noexcept nogil
    cdef inline double _impatience(self, int vehicle) noexcept nogil
