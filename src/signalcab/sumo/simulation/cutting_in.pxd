cimport cython

from signalcab.sumo.simulation.car_following cimport braking_distance, safe_speed
from signalcab.sumo.simulation.vehicles cimport Vehicles

cdef double _HELPING, _MARGIN

@cython.final
cdef class CuttingIn:
    cdef Vehicles vehicles
    cdef double[::1] cooperations
    cdef double fall_behind, expected_braking, passing_lead

    cdef void prepare(
        self, int vehicle, int leader, int follower, double rest, double steps
    ) noexcept nogil
    cdef inline bint _passes(
        self, int vehicle, int leader, double planned, double rest, double steps
    ) noexcept nogil
    cdef inline double _drop_behind(
        self, int vehicle, int leader, double planned, double steps
    ) noexcept nogil
    cdef inline void _agree_with(
        self, int vehicle, int follower, double planned, double steps
    ) noexcept nogil
    cdef inline void _ask_for_room(self, int vehicle, int follower) noexcept nogil
    cdef inline double _to_pass(
        self, int vehicle, double speed, int other, double other_speed
    ) noexcept nogil
    cdef inline double _gap(self, int vehicle, int leader) noexcept nogil
    cdef inline double _following(self, int vehicle, double gap, double leader_speed) noexcept nogil
    cdef inline void _ask(self, int other, double speed) noexcept nogil
    cdef inline void _advise(self, int vehicle, double speed) noexcept nogil
