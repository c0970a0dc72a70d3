cimport cython

from signalcab.sumo.simulation.persons.crossings cimport Crossings
from signalcab.sumo.simulation.junctions.right_of_way cimport RightOfWay
from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.driving.car_following cimport approach_speed, safe_speed

cdef int _YELLOW, _RED
cdef double _RED_LIGHT_GAP, _LINE_GAP

@cython.final
cdef class Driving:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef RouteLanes route_lanes
    cdef Lanes lanes
    cdef Lights lights
    cdef RightOfWay right_of_way
    cdef Crossings crossings

    cdef void choose_speeds(self, int first_busy, int end_busy) noexcept nogil
    cdef inline bint _stays(self, int vehicle, int lane) noexcept nogil
    cdef inline double _speed(self, int vehicle, int lane) noexcept nogil
    cdef inline double _look_ahead(
        self, int vehicle, int lane, double speed, double reach
    ) noexcept nogil
    cdef inline double _before_pedestrians(self, int vehicle, int lane, double distance, double speed) noexcept nogil
    cdef inline double _behind_rear(
        self, int vehicle, int lane, double distance, double speed
    ) noexcept nogil
    cdef inline double _behind(
        self, int vehicle, int leader, double gap, double speed
    ) noexcept nogil
    cdef inline double _halting(
        self, int vehicle, double distance, double speed, int obstacle
    ) noexcept nogil
    cdef inline double _lesser(self, int vehicle, double speed, double allowed, int obstacle) noexcept nogil
