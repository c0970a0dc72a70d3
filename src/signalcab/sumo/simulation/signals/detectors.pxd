cimport cython

from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

@cython.final
cdef class Detectors:
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef list zones
    cdef int count
    cdef int[::1] first_zones, zone_lanes, first_roles, occupants, leavers
    cdef double[::1] lane_lengths, starts, lengths, marks
    cdef long long[::1] filters, matches, occupied_until, occupied_from
    cdef signed char[::1] roles

    cdef int role(self, int zone, int phase) noexcept nogil
    cdef bint sees(self, int zone, int vehicle) noexcept nogil
    cdef void detect(self) noexcept nogil
    cdef void _scan(self, int zone) noexcept nogil
    cdef bint _note(self, int zone, int vehicle, double front) noexcept nogil
