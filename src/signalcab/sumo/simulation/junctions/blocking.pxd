cimport cython

from signalcab.sumo.simulation.persons.crosswalks cimport Crosswalks
from signalcab.sumo.simulation.lane_changing.lane_choice cimport LaneChoice
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.driving.car_following cimport safe_speed

cdef int _PRIORITY, _ZIPPER, _YELLOW, _RED, _CROSSING, _PARTING, _STANDING
cdef double _LINE_GAP, _RED_LIGHT_GAP, _EMERGENCY
cdef long long _NEVER

@cython.final
cdef class Blocking:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef LaneChoice choice
    cdef Lanes lanes
    cdef Lights lights
    cdef Crosswalks crosswalks
    cdef long long longest_block
    cdef double blockage_steps

    cdef double speed_to_wait(self, int vehicle, int way, double distance) noexcept nogil
    cdef double speed_among_foes(
        self, int vehicle, int lane, double distance, double speed
    ) noexcept nogil
    cdef inline double _past_foe(
        self, int vehicle, int lane, int conflict, double distance, int foe, double front, double speed
    ) noexcept nogil
    cdef inline bint _goes_first(self, int foe, int vehicle, bint is_inside) noexcept nogil
    cdef inline double _speed_to_pass_behind(
        self, int vehicle, int foe, double room, double to_clear
    ) noexcept nogil
    cdef inline bint _share_green(self, int lane, int other) noexcept nogil
    cdef inline bint _wins_tie(self, int foe, int vehicle) noexcept nogil
