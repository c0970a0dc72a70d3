cimport cython

from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.signals.tables cimport Tables
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

@cython.final
cdef class Detectors:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef int[::1] served_lanes, first_pieces, owners, piece_lanes, occupants, lost_before, callers
    cdef double[::1] max_gaps, jam_thresholds, starts, ends, lasts, detected_at, losses
    cdef signed char[::1] notes_loss
    cdef long long[::1] filters, matches, occupied_since, seen_at

    cdef void detect(self) noexcept nogil
    cdef bint is_occupied(self, int detector, long long now) noexcept nogil
    cdef bint is_active(self, int detector, long long now) noexcept nogil
    cdef bint sees(self, int detector, int vehicle) noexcept nogil
    cdef inline void _sense(self, int piece, int vehicle, double front) noexcept nogil
    cdef inline void _note_loss(self, int vehicle, int lane, double within) noexcept nogil
