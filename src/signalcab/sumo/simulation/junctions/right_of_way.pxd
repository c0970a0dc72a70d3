cimport cython

from signalcab.sumo.simulation.driving.car_following cimport safe_speed
from signalcab.sumo.simulation.junctions.conflicts cimport Conflicts, conflicts_of
from signalcab.sumo.simulation.junctions.exits cimport Exits
from signalcab.sumo.simulation.junctions.gap_acceptance cimport GapAcceptance
from signalcab.sumo.simulation.junctions.occupancy cimport Occupancy
from signalcab.sumo.simulation.junctions.waiting cimport Waiting
from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _PRIORITY, _FULL_STOP, _ALL_WAY_STOP, _AMONG_EQUALS, _ZIPPER, _YELLOW
cdef double _LINE_GAP, _RED_LIGHT_GAP, _AT_LINE
cdef long long _NOT_YET

@cython.final
cdef class RightOfWay:
    cdef LaneNetwork network
    cdef Conflicts conflicts
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef Lights lights
    cdef Waiting waiting
    cdef Occupancy occupancy
    cdef GapAcceptance gaps
    cdef Exits exits
    cdef double zipper_taper
    cdef long long[::1] stopped_at
    cdef signed char[::1] was_protected

    cdef void survey(self) noexcept nogil
    cdef void note_new_lane(self, int vehicle, double time) noexcept nogil
    cdef void look_anew(self, int vehicle) noexcept nogil
    cdef double speed_inside(self, int vehicle, int lane, double speed) noexcept nogil
    cdef double speed_towards(
        self, int vehicle, int way, int index, double distance, double speed
    ) noexcept nogil
    cdef double speed_in_zipper(
        self, int vehicle, int way, double distance, double speed
    ) noexcept nogil
    cdef inline bint _is_protected(self, int way) noexcept nogil
    cdef inline double _held(
        self, int vehicle, double speed, double allowed, int obstacle, int awaited
    ) noexcept nogil
    cdef inline int _stopped_sooner(self, int vehicle, int way) noexcept nogil
