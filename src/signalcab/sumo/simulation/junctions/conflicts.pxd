cimport cython

from signalcab.sumo.simulation.junctions.centre_lines cimport CentreLine
from signalcab.sumo.simulation.state.network cimport LaneNetwork

cdef int _MASK_BITS

@cython.final
cdef class Conflicts:
    cdef LaneNetwork network
    cdef int[::1] junctions, rows, members, first_members, firsts, places
    cdef long long[::1] bits, masks
    cdef double[::1] lengths, spans, gates, starts, ends, foe_starts, foe_ends
    cdef signed char[::1] keeps_clear, gives_way, waits_inside, is_parting

    cdef int foe_path(self, int way, int conflict) noexcept nogil
    cdef object _measured(self, object layout, int way)

cdef Conflicts conflicts_of(object setup)
