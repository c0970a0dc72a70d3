cimport cython

from signalcab.sumo.simulation.network cimport Network
from signalcab.sumo.simulation.vehicles cimport Vehicles


@cython.final
cdef class Recorder:
    cdef readonly Network network
    cdef readonly Vehicles vehicles
    cdef readonly object leaves
    cdef readonly object restarts
    cdef readonly object enters
    cdef readonly object arrives
    cdef readonly object stop_times
    cdef readonly object teleports
    cdef readonly long long[::1] leave_ticks
    cdef readonly long long[::1] restart_ticks
    cdef readonly long long[::1] enter_ticks
    cdef readonly long long[::1] arrive_ticks
    cdef readonly long long[::1] stop_ticks
    cdef readonly int[::1] teleport_counts
    cdef readonly double[::1] held_up
    cdef readonly int[::1] hindered
    cdef readonly int[::1] bottlenecks
    cdef readonly int arrived
    cdef readonly int culprit

    cdef void restart(self, int vehicle, long long time) noexcept nogil
    cdef void arrive(self, int vehicle) noexcept nogil
    cdef double yield_to(self, int vehicle, double speed, double allowed) noexcept nogil
