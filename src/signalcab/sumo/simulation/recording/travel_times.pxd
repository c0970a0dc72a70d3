cimport cython

from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.state.network cimport LaneNetwork

cdef double _SLOWEST

@cython.final
cdef class TravelTimes:
    cdef LaneNetwork network
    cdef Lanes lanes
    cdef Vehicles vehicles
    cdef long long interval, sampled_at, place, sample_count
    cdef double weight
    cdef int[::1] first_lanes, section_lanes
    cdef double[::1] speeds, lengths
    cdef float[::1] samples
    cdef readonly long long[::1] ticks

    cdef void sample(self) noexcept nogil
    cdef inline void _take_sample(self) noexcept nogil
    cdef double _speed(self, int section) noexcept nogil
