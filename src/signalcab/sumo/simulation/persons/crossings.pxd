cimport cython

from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

@cython.final
cdef class Crossings:
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef Lights lights
    cdef double[::1] lengths
    cdef bint is_in_use

    cdef double free_distance(self, int vehicle, int lane, double distance) noexcept nogil
