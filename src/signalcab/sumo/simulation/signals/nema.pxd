cimport cython

from signalcab.sumo.simulation.signals.detectors cimport Detectors
from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.signals.tables cimport Tables

cdef int _PRIORITY, _GIVE_WAY, _YELLOW, _RED, _TIMING, _HOLDING, _RESTING, _CHANGING, _CLEARING

@cython.final
cdef class Nema:
    cdef Tables tables
    cdef Phases phases
    cdef Detectors detectors
    cdef long long step_ticks
    cdef signed char[::1] is_type_170, has_fixed_force_off, sides, is_at_barrier, is_coordinated
    cdef signed char[::1] has_recall, has_max_recall, may_rest, is_latching, is_detected
    cdef signed char[::1] stages, is_done
    cdef long long[::1] extensions, yellows, reds, force_offs, began, ended, planned, limits
    cdef int[::1] current, goals

    cdef long long decide(self, int program, long long now) noexcept nogil
    cdef void _take_calls(self, int program, long long now) noexcept nogil
    cdef bint _is_shown(self, int program, int phase) noexcept nogil
    cdef bint _is_called(self, int phase) noexcept nogil
    cdef void _time(self, int ring, long long now) noexcept nogil
    cdef bint _is_called_away(self, int ring) noexcept nogil
    cdef void _choose(self, int one, long long now) noexcept nogil
    cdef int _wish(self, int ring, long long now) noexcept nogil
    cdef bint _may_go(self, int ring, int phase, long long now) noexcept nogil
    cdef bint _is_called_across(self, int own) noexcept nogil
    cdef bint _fits(self, int ring, int phase, long long now) noexcept nogil
    cdef long long _until_force_off(self, int ring, int phase, long long now) noexcept nogil
    cdef bint _stays(self, int ring) noexcept nogil
    cdef void _go_on(self, int ring, long long now, bint both_stay) noexcept nogil
    cdef bint _is_clear(self, int ring, long long now) noexcept nogil
    cdef void _enter(self, int ring, int phase, long long now) noexcept nogil
    cdef void _show(self, int program) noexcept nogil
