cimport cython

from signalcab.sumo.traffic.driving cimport Driving

cdef int _TELEPORT_SECONDS, _SCAN_PER_VISIT, _CACHED_LANES
cdef double _STANDING, _CREEPING

@cython.final
cdef class Simulation(Driving):
    cdef readonly object leaves, restarts, enters, arrives, stop_times, teleports, paces
    cdef long long[::1] _leaves, _restarts, _enters, _arrives, _stop_times
    cdef long long[::1] _departs, _stop_durations, _stop_untils
    cdef double[::1] _depart_speeds, _end_positions
    cdef int[::1] _teleports, _queue_heads, _queue_tails, _queued_behind, _queued_edges, _parked
    cdef int _next_to_depart, _queued_edge_count, _parked_count, _unsorted
    cdef readonly int count, arrived
    cdef unsigned long long _random
    cdef bint _is_typical

    cdef void _run(self, long long effort) noexcept nogil
    cdef void _sort_busy_lanes(self) noexcept nogil
    cdef void _leave_lanes(self) noexcept nogil
    cdef double _draw(self) noexcept nogil
    cdef void _move(self, int lane) noexcept nogil
    cdef void _cross(self, int vehicle) noexcept nogil
    cdef void _reach_stop(self, int vehicle) noexcept nogil
    cdef void _restart(self, int vehicle, long long time) noexcept nogil
    cdef void _arrive(self, int vehicle) noexcept nogil
    cdef void _teleport(self, int vehicle) noexcept nogil
    cdef void _release(self) noexcept nogil
    cdef void _enqueue(self, int vehicle) noexcept nogil
    cdef void _admit(self) noexcept nogil
    cdef bint _try_lane(self, int vehicle, int lane) noexcept nogil
    cdef void _skip_idle_time(self) noexcept nogil
