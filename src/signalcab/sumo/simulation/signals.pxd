cimport cython

from signalcab.sumo.simulation.lanes cimport Lanes
from signalcab.sumo.simulation.network cimport Network
from signalcab.sumo.simulation.vehicles cimport Vehicles

cdef int _FIXED_TIME, _ACTUATED, _YELLOW
cdef long long _STEP, _LONG_AGO, _IDLE
cdef double _DELAY_RANGE

@cython.final
cdef class Signals:
    cdef Network network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef long long soonest
    cdef signed char[::1] rules, kinds
    cdef readonly int[::1] phases
    cdef int[::1] places, controllers, first_phases, following, first_served, served
    cdef int[::1] first_choices, choices, detector_lanes
    cdef long long[::1] max_gaps, shortest, longest, steady_times, cycles, began, ends
    cdef long long[::1] detected_at, delayed_at
    cdef double[::1] detectors

    cdef int rule(self, int connection) noexcept nogil
    cdef bint is_green(self, int connection) noexcept nogil
    cdef bint is_adaptive(self, int connection) noexcept nogil
    cdef void switch(self) noexcept nogil
    cdef void detect(self, int lane, int vehicle) noexcept nogil
    cdef inline void _end_phase(self, int controller, long long now) noexcept nogil
    cdef inline bint _is_extended(
        self, int controller, int phase, long long now, bint is_over
    ) noexcept nogil
    cdef inline bint _is_detecting(self, int controller, int lane, long long now) noexcept nogil
    cdef inline bint _has_delayed(self, int lane, long long now) noexcept nogil
    cdef inline bint _is_called_away(self, int controller, int phase) noexcept nogil
    cdef inline int _chosen(
        self, int controller, int phase, long long now, bint is_over
    ) noexcept nogil
    cdef inline bint _leads_to_demand(
        self, int controller, int phase, int onward, long long now
    ) noexcept nogil
    cdef inline bint _serves(self, int phase, int lane) noexcept nogil
    cdef inline bint _is_near(self, int vehicle, int lane) noexcept nogil
