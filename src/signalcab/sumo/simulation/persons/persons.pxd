cimport cython

from signalcab.sumo.simulation.persons.crossings cimport Crossings
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.driving.stops cimport Stops

cdef int _WALK, _PAUSE, _RIDE, _PRIORITY, _YELLOW, _BUSY, _AT_KERB, _CROSSING, _AWAY

@cython.final
cdef class Persons:
    cdef Crossings crossings
    cdef Vehicles vehicles
    cdef Stops stops
    cdef Lights lights
    cdef int first_link, next_to_depart, active_count, stopped_count
    cdef double notice, longest_hold
    cdef long long[::1] departs, untils, boarding_ticks, doors_free
    cdef signed char[::1] kinds, is_backward, states
    cdef double[::1] amounts, crossing_waits, speeds, ends, kerb_depths
    cdef int[::1] targets, first_rides, rides, ride_ends, seats, holds
    cdef int[::1] crossing_counts, stages, active, waiting, alighting, behind, stopped

    cdef long long next_event(self) noexcept nogil
    cdef void move(self) noexcept nogil
    cdef void _set_out(self, int person, double time) noexcept nogil
    cdef void _begin_stage(self, int person, double time) noexcept nogil
    cdef void _go_on(self, int person) noexcept nogil
    cdef void _at_kerb(self, int person, int crossing) noexcept nogil
    cdef void _serve_stops(self) noexcept nogil
    cdef void _let_out(self, int vehicle) noexcept nogil
    cdef void _let_in(self, int vehicle) noexcept nogil
    cdef long long _pass_door(self, int vehicle) noexcept nogil
