cimport cython

from signalcab.sumo.simulation.lanes cimport Lanes
from signalcab.sumo.simulation.network cimport Network
from signalcab.sumo.simulation.signals cimport Signals
from signalcab.sumo.simulation.vehicles cimport Vehicles

cdef int _YELLOW, _RED, _LONGEST_RED_WAIT

@cython.final
cdef class Recorder:
    cdef Network network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef Signals signals
    cdef readonly int arrived
    cdef long long[::1] enters, arrives, leaves, restarts, stop_times
    cdef signed char[::1] hindered
    cdef unsigned short[::1] red_waits
    cdef float[::1] held_up
    cdef int[::1] halts, teleports, bottlenecks, missed_green
    cdef double[::1] inside_seconds

    cdef void note_departure(self, int vehicle, long long due) noexcept nogil
    cdef void note_start(self, int vehicle, long long time) noexcept nogil
    cdef void note_crossing(self, int vehicle, int way, double time) noexcept nogil
    cdef void note_leaving(self, int vehicle, long long time) noexcept nogil
    cdef void note_arrival(self, int vehicle) noexcept nogil
    cdef void note_adaptive_wait(self, int vehicle) noexcept nogil
    cdef void blame_queue(self, int lane, int standing) noexcept nogil
    cdef void blame_entry_queue(self, int lane, int waiting) noexcept nogil
    cdef inline double _lag(self, int vehicle, double top) noexcept nogil
