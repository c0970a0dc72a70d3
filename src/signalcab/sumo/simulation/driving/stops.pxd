cimport cython

from signalcab.sumo.simulation.driving.insertion cimport Insertion
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.recording.recorder cimport Recorder

cdef long long _LONGEST_STOP
cdef double _AT_STOP

@cython.final
cdef class Stops:
    cdef Insertion insertion
    cdef Recorder recorder
    cdef RouteLanes route_lanes
    cdef Lanes lanes
    cdef Vehicles vehicles
    cdef int begun_count
    cdef int[::1] begun
    cdef long long[::1] durations, untils
    cdef double[::1] starts
    cdef signed char[::1] parks

    cdef bint is_reached(self, int vehicle) noexcept nogil
    cdef void begin(self, int vehicle) noexcept nogil
    cdef void keep_until(self, int vehicle, long long leave) noexcept nogil
