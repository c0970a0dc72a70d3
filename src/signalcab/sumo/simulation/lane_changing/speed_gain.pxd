cimport cython

from signalcab.sumo.simulation.driving.car_following cimport braking_distance, safe_speed
from signalcab.sumo.simulation.lane_changing.neighbours cimport Neighbours
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _GAIN_LEFT, _GAIN_RIGHT, _KEEP_RIGHT, _FREE_LANE, _LEAST_GAIN, _FAR

@cython.final
cdef class SpeedGain:
    cdef Vehicles vehicles
    cdef Neighbours own, target
    cdef double[::1] speed_eagerness, right_eagerness, left_gains, right_gains, beside_free
    cdef double seconds, gain_steps, closing_steps, least_gain_speed, clearly_slower, passing_lead
    cdef double fading_if_slower, fading_if_level, here, there, top, held_to
    cdef bint is_closing

    cdef void forget(self, int vehicle) noexcept nogil
    cdef void keep_behind_left(self, int vehicle, int lane) noexcept nogil
    cdef void compare(
        self, int vehicle, int lane, int side, double reach, double reach_there
    ) noexcept nogil
    cdef double loss(self) noexcept nogil
    cdef bint is_wanted(self, int vehicle, int side, double reach, bint is_needed) noexcept nogil
    cdef inline bint _must_keep_right(self, int vehicle, double reach) noexcept nogil
    cdef inline double _pace(self, int vehicle, Neighbours lane, double reach, double most) noexcept nogil
    cdef inline bint _is_speeding_up(self, int vehicle) noexcept nogil
