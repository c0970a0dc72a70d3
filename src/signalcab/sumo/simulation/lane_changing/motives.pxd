cimport cython

from signalcab.sumo.simulation.lane_changing.lane_choice cimport LaneChoice
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.lane_changing.neighbours cimport Neighbours
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.lane_changing.roundabouts cimport Roundabouts
from signalcab.sumo.simulation.lane_changing.speed_gain cimport SpeedGain
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _NONE, _INWARDS, _HELPING, _URGENT, _PERIOD, _EDGES_IN_MIND
cdef double _LOOK_AHEAD_LEFT, _TURN_LANE, _STOP_SIGHT, _RESERVE_RIGHT, _RESERVE_LEFT, _FAR

@cython.final
cdef class Motives:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef LaneChoice choice
    cdef Lanes lanes
    cdef Roundabouts roundabouts
    cdef Neighbours own, target
    cdef SpeedGain speed_gain
    cdef double[::1] cooperations, eagerness, usual_speeds, passed
    cdef double look_ahead, motorway_speed, forgetting, rest, reserve

    cdef double reach(self, int vehicle, int lane) noexcept nogil
    cdef bint is_near_roundabout(self, int lane) noexcept nogil
    cdef double steps_left(self, int vehicle) noexcept nogil
    cdef int motive(self, int vehicle, int lane, int side, bint is_asked, bint is_due) noexcept nogil
    cdef inline double _foresight(self, int vehicle, int side, bint is_due) noexcept nogil
    cdef inline bint _is_urgent(self, int vehicle, double rest, double needed) noexcept nogil
    cdef inline bint _can_return(self, int vehicle, int lane, double rest, double needed) noexcept nogil
    cdef inline bint _is_fuller(self, int vehicle, int lane, double metres) noexcept nogil
    cdef inline bint _can_pass_stop(self, int vehicle, double rest, int side) noexcept nogil
    cdef inline double _to_pass(self, int vehicle, Neighbours lane) noexcept nogil
