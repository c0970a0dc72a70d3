cimport cython

from signalcab.sumo.simulation.driving.car_following cimport braking_distance
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _EDGES_IN_MIND
cdef double _METRES_IN_MIND, _FAR_ENOUGH, _TIE

@cython.final
cdef class LaneChoice:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef readonly int[::1] stop_lanes, bases, connections
    cdef readonly long long[::1] open_classes
    cdef long long slot_count
    cdef readonly float[::1] reaches
    cdef readonly signed char[::1] offsets

    cdef void plan(self, int vehicle) noexcept nogil
    cdef int slot(self, int vehicle, int lane) noexcept nogil
    cdef int connection(self, int lane, int index) noexcept nogil
    cdef inline bint _fill(
        self, int vehicle, int index, bint is_last, bint heeds_closures
    ) noexcept nogil
    cdef inline void _look_past_turn_lane(self, int index, int onward) noexcept nogil
    cdef inline void _lead_to_stop(self, int index, int stop) noexcept nogil
    cdef inline double _horizon(self, int vehicle, int index) noexcept nogil
    cdef inline double _length(self, int index) noexcept nogil
    cdef inline double _merit(self, int index, int slot, double horizon) noexcept nogil
    cdef inline double _less_changes(self, double reach, int index, int way) noexcept nogil
    cdef inline void _set_offsets(self, int vehicle, int index) noexcept nogil
    cdef inline bint _gives_way(self, int slot) noexcept nogil
    cdef int next_lane(self, int lane, int index, double metres) noexcept nogil
