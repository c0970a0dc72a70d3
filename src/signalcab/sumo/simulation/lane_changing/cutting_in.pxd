cimport cython

from signalcab.sumo.simulation.driving.car_following cimport safe_speed
from signalcab.sumo.simulation.lane_changing.neighbours cimport Neighbours
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _MARGIN, _EMERGENCY, _SLIP_ROAD, _FAR

@cython.final
cdef class CuttingIn:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Neighbours target
    cdef double[::1] cooperations, rests, reserves
    cdef long long[::1] blocked_at, asked_at
    cdef signed char[::1] sides, asked_sides
    cdef double fall_behind, expected_braking, passing_lead, blockage_steps

    cdef int side_asked(self, int vehicle) noexcept nogil
    cdef void forget(self, int vehicle) noexcept nogil
    cdef void leave_room(self, int vehicle, int blocked) noexcept nogil
    cdef void begin(self, int vehicle, int side, double rest, double reserve) noexcept nogil
    cdef bint reserve_for(self, int vehicle, int other) noexcept nogil
    cdef void negotiate(self, int vehicle, double steps) noexcept nogil
    cdef inline void _reserve(self, int vehicle, double metres) noexcept nogil
    cdef inline bint _passes(self, int vehicle, double planned, double room, double steps) noexcept nogil
    cdef inline double _drop_behind(self, int vehicle, double planned, double steps) noexcept nogil
    cdef inline void _agree_with_follower(self, int vehicle, double planned, double steps) noexcept nogil
    cdef inline void _let_pass(self, int vehicle, double planned, double steps) noexcept nogil
    cdef inline void _keep_follower_back(self, int vehicle, double planned) noexcept nogil
    cdef inline double _to_pass(
        self, int vehicle, double speed, int other, double other_speed, double gap
    ) noexcept nogil
    cdef inline void _ask(self, int other, double speed) noexcept nogil
