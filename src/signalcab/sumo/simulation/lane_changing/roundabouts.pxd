cimport cython

from signalcab.sumo.simulation.lane_changing.lane_choice cimport LaneChoice
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _SIGHT, _SPACING, _FACTOR

@cython.final
cdef class Roundabouts:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef LaneChoice choice
    cdef Lanes lanes
    cdef signed char[::1] is_part, is_near

    cdef double bonus(self, int vehicle, int lane, int side) noexcept nogil
