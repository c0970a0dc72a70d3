cimport cython

from signalcab.sumo.simulation.lane_changing.cutting_in cimport CuttingIn
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.lane_changing.motives cimport Motives
from signalcab.sumo.simulation.lane_changing.neighbours cimport Neighbours
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _RIGHT, _LEFT, _HELPING, _PERIOD, _URGENT, _WANTED

@cython.final
cdef class LaneChanging:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef Motives motives
    cdef Neighbours own, target
    cdef CuttingIn cutting_in
    cdef long long[::1] swept_at
    cdef int[::1] next_in_turn, last_blocked

    cdef void change(self) noexcept nogil
    cdef inline void _sweep(self, int rightmost, bint is_due) noexcept nogil
    cdef inline int _foremost(self, int lane) noexcept nogil
    cdef inline void _take_turn(self, int vehicle, int lane, bint is_due) noexcept nogil
    cdef inline bint _look(self, int vehicle, int lane, int side, int asked, bint is_due) noexcept nogil
    cdef inline bint _is_open(self, int vehicle, int lane) noexcept nogil
    cdef inline void _press(self, int vehicle, int side) noexcept nogil
