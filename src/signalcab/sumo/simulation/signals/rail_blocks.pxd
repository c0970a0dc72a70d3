cimport cython

from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _PRIORITY, _RED

@cython.final
cdef class RailBlocks:
    cdef LaneNetwork network
    cdef Phases phases
    cdef Vehicles vehicles
    cdef int train_count
    cdef int[::1] reverses, holders, claimers, trains, cleared, red_edges
    cdef long long[::1] held_at, claimed_at
    cdef signed char[::1] is_train, has_signal

    cdef bint admits(self, int vehicle) noexcept nogil
    cdef void switch(self) noexcept nogil
    cdef bint _clear(self, int train, int first) noexcept nogil
    cdef void _hold(self, int train, int first) noexcept nogil
    cdef int _cleared_end(self, int train) noexcept nogil
    cdef int _single_track_end(self, int train, int index) noexcept nogil
    cdef int _rear_index(self, int train) noexcept nogil
    cdef bint _is_near(self, int train, int end) noexcept nogil
    cdef double _length(self, int index) noexcept nogil
    cdef void _show(self, int edge, int rule) noexcept nogil
