cimport cython

from signalcab.sumo.simulation.signals.detectors cimport Detectors
from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.signals.tables cimport Tables

cdef int _PRIORITY, _GIVE_WAY
cdef long long _SERVED_VOTES, _CROSSING_VOTES, _SECOND

@cython.final
cdef class Actuated:
    cdef Tables tables
    cdef Phases phases
    cdef Detectors detectors
    cdef double[::1] detector_gaps, inactive_thresholds
    cdef int[::1] greens, first_choices, choices, first_targets, targets, first_links, links
    cdef int[::1] first_bounds
    cdef long long[::1] served_at, least_greens, most_greens, green_times, decided_at

    cdef long long decide(self, int program, long long now) noexcept nogil
    cdef inline long long _extension(self, int program, long long now) noexcept nogil
    cdef inline int _chosen(
        self, int program, long long now, bint may_stay, bint has_room
    ) noexcept nogil
    cdef long long _votes(self, int program, int phase, long long now, bint has_room) noexcept nogil
    cdef inline bint _serves(self, int phase, int loop) noexcept nogil
    cdef inline bint _is_green(self, int program, int phase, int bound) noexcept nogil
    cdef inline void _time_links(self, int program, long long now) noexcept nogil
    cdef inline bint _has_spent_link(self, int program, int phase) noexcept nogil
    cdef inline long long _owed_to_links(self, int program, int green) noexcept nogil
