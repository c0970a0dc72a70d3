cimport cython

from signalcab.sumo.simulation.signals.detectors cimport Detectors
from signalcab.sumo.simulation.signals.phases cimport Phases

cdef int _PRIORITY, _FULL_STOP, _YELLOW, _RED, _SERVED
cdef int _MIN_RECALL, _MAX_RECALL, _LATCHING, _COORDINATED
cdef long long _NEVER, _LONGEST_REPLAY

@cython.final
cdef class DualRings:
    cdef Phases phases
    cdef Detectors zones
    cdef int[::1] first_slots, end_slots, slots, targets, slot_phases, sides, settings
    cdef long long[::1] cycles, yield_points, green_from, called_from, red_from, red_until
    cdef long long[::1] passage_times, yellows, clearances, force_offs, opens, closes, last_seen
    cdef signed char[::1] has_fixed_force_offs, is_done, has_call, is_latched

    cdef void decide(self, int program, long long time) noexcept nogil
    cdef void display(self, int program, long long time) noexcept nogil
    cdef int _read_calls(self, int program, long long time) noexcept nogil
    cdef bint _is_occupied(self, int program, int slot, bint is_green, long long time) noexcept nogil
    cdef void _time_green(self, int ring, bint must_cross, bint may_go_back, long long time) noexcept nogil
    cdef bint _is_extended(self, int ring, long long time) noexcept nogil
    cdef long long _max_out(self, int ring, long long time) noexcept nogil
    cdef void _end_green(self, int ring, int target, long long time) noexcept nogil
    cdef void _start_green(self, int ring, long long time) noexcept nogil
    cdef int _first_call(self, int ring, int side) noexcept nogil
    cdef int _next_call(self, int ring, int first, int side) noexcept nogil
    cdef int _last(self, int ring, int side) noexcept nogil
    cdef bint _is_coordinated(self, int ring) noexcept nogil
    cdef long long _in_cycle(self, int ring, long long time) noexcept nogil
