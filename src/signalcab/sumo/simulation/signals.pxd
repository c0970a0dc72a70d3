cimport cython

cdef long long _MAX_GAP

@cython.final
cdef class Signals:
    cdef int[::1] _first_phases, _following, _shows, _phases
    cdef long long[::1] _steady_times, _cycles, _shortest, _longest, _began, _ends, _called

    cdef int show(self, int controller, int place, long long now) noexcept nogil
    cdef void detect(self, int controller, long long now) noexcept nogil
    cdef long long began(self, int controller) noexcept nogil
    cdef void _advance(self, int controller, long long now) noexcept nogil
