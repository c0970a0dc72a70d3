cimport cython

from signalcab.sumo.simulation.lane_changing.lane_choice cimport LaneChoice
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _PRIORITY, _ZIPPER, _YELLOW
cdef double _LENGTHS_SEEN, _FAR

@cython.final
cdef class KeepClear:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef LaneChoice choice
    cdef Lanes lanes
    cdef Lights lights

    cdef int end_of_queue(self, int vehicle, double ahead) noexcept nogil
    cdef inline bint _expects_wait(self, int vehicle) noexcept nogil
    cdef inline bint _needs_look(self, int way) noexcept nogil
    cdef inline bint _is_beyond_sight(
        self, int vehicle, double seen, double on_roads, double inside
    ) noexcept nogil
