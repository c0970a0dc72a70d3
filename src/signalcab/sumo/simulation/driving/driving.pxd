cimport cython

from signalcab.sumo.simulation.junctions.blocking cimport Blocking
from signalcab.sumo.simulation.junctions.keep_clear cimport KeepClear
from signalcab.sumo.simulation.junctions.right_of_way cimport RightOfWay
from signalcab.sumo.simulation.lane_changing.lane_choice cimport LaneChoice
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.driving.car_following cimport approach_speed, safe_speed

cdef int _MOST_ANNOUNCEMENTS, _PRIORITY, _YELLOW, _RED, _ZIPPER
cdef double _RED_LIGHT_GAP, _LINE_GAP, _ROUNDING

@cython.final
cdef class Driving:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef LaneChoice choice
    cdef Lanes lanes
    cdef Lights lights
    cdef RightOfWay right_of_way
    cdef Blocking blocking
    cdef KeepClear keep_clear
    cdef int first, end
    cdef double helping_steps

    cdef void choose_speeds(self, int first_busy, int end_busy) noexcept nogil
    cdef inline bint _stays(self, int vehicle, int lane) noexcept nogil
    cdef inline double _speed(self, int vehicle, int lane, double ahead) noexcept nogil
    cdef inline double _look_ahead(
        self, int vehicle, int lane, double speed, double reach, double ahead
    ) noexcept nogil
    cdef inline bint _is_held_up(self, int vehicle, double to_line, double beyond) noexcept nogil
    cdef inline double _letting_in(self, int vehicle, int lane, double distance, double speed) noexcept nogil
    cdef inline double _behind_rear(
        self, int vehicle, int lane, double distance, double speed
    ) noexcept nogil
    cdef inline double _behind(
        self, int vehicle, int leader, double gap, double speed
    ) noexcept nogil
    cdef inline double _halting(
        self, int vehicle, double distance, double speed, int obstacle
    ) noexcept nogil
    cdef inline double _waiting(
        self, int vehicle, int way, double distance, double speed, int obstacle
    ) noexcept nogil
    cdef inline double _lesser(self, int vehicle, double speed, double allowed, int obstacle) noexcept nogil
    cdef inline void _announce(
        self, int vehicle, int way, double distance, double speed
    ) noexcept nogil
