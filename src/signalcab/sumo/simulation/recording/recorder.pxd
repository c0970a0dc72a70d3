cimport cython

from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.recording.meter cimport Meter
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _YELLOW, _RED, _RUNNING, _ARRIVED, _LONGEST_RED_WAIT

@cython.final
cdef class Recorder:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef Lights lights
    cdef Meter meter
    cdef readonly int arrived
    cdef public int passing_count
    cdef readonly int[::1] passing
    cdef readonly long long[::1] enters, arrives, leaves, restarts, stop_times, departs
    cdef readonly signed char[::1] fates, is_watched
    cdef readonly unsigned short[::1] red_waits
    cdef readonly float[::1] held_up
    cdef int[::1] halts, teleports, bottlenecks, missed_green
    cdef double[::1] inside_steps

    cdef void note_departure(self, int vehicle) noexcept nogil
    cdef void note_start(self, int vehicle, long long time) noexcept nogil
    cdef void note_crossing(self, int vehicle, int way, double time) noexcept nogil
    cdef void note_leaving(self, int vehicle, long long time) noexcept nogil
    cdef void note_arrival(self, int vehicle) noexcept nogil
    cdef void note_end(self, int vehicle, int fate) noexcept nogil
    cdef void note_passing(self, int vehicle) noexcept nogil
    cdef bint is_before_adaptive_light(self, int lane) noexcept nogil
    cdef inline long long _ticks(self, double steps) noexcept nogil
    cdef void note_adaptive_wait(self, int vehicle) noexcept nogil
    cdef void blame_queue(self, int lane, int standing) noexcept nogil
    cdef void blame_entry_queue(self, int lane, int waiting) noexcept nogil
    cdef inline double _lag(self, int vehicle, double top) noexcept nogil
