cimport cython

from signalcab.sumo.simulation.network cimport Network
from signalcab.sumo.simulation.signals cimport Signals
from signalcab.sumo.simulation.vehicles cimport Vehicles
from signalcab.sumo.simulation.lanes cimport Lanes
from signalcab.sumo.simulation.car_following cimport braking_distance

cdef int _YELLOW
cdef int _RED
cdef double _TIME_GAP
cdef double _PATIENCE
cdef double _DETECTOR_SECONDS
cdef double _NOTICE
cdef double _HALF_STEP
cdef double _FAR

@cython.final
cdef class Junctions:
    cdef readonly Network network
    cdef readonly Signals signals
    cdef readonly Vehicles vehicles
    cdef readonly Lanes lanes
    cdef readonly double[::1] dues
    cdef readonly long long[::1] due_times
    cdef readonly double[::1] cleared
    cdef readonly long long[::1] waited_at
    cdef readonly bint is_queued
    cdef readonly int full_lane

    cdef int shown(self, int link) noexcept nogil
    cdef bint halts_for(self, int vehicle, int shown, double distance) noexcept nogil
    cdef void announce(self, int vehicle, int link, double distance, double speed) noexcept nogil
    cdef bint must_give_way(self, int vehicle, int link, double distance) noexcept nogil
    cdef bint is_full_beyond(self, int vehicle, int link, int step) noexcept nogil
