cimport cython


@cython.final
cdef class Tables:
    cdef readonly list rows, phase_rows, bases
    cdef int count
    cdef signed char[::1] kinds, is_coordinated, is_green
    cdef int[::1] lights, first_phases, first_detectors, link_counts, following, first_rules
    cdef int[::1] first_served, served
    cdef long long[::1] offsets, cycles, shortest, longest, earliest_ends, latest_ends
