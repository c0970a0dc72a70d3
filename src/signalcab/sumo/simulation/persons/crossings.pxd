cimport cython

from signalcab.sumo.simulation.driving.car_following cimport time_to_cover
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _RED, _MOST_LANES_BACK
cdef double _FREE

@cython.final
cdef class Crossings:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef Lights lights
    cdef double[::1] lengths, widths, starts, middles, lags, next_starts
    cdef int[::1] zone_lanes, zone_crossings, first_of_crossing, first_of_lane, by_lane
    cdef signed char[::1] has_right_of_way
    cdef long long[::1] occupied_at, claimed_at
    cdef double half_lane, look_aside, stand_off, specific_flow
    cdef double safety_margin, patience, least_gap, longest_wait
    cdef bint is_in_use

    cdef double free_distance(self, int vehicle, int lane, double distance) noexcept nogil
    cdef bint _is_claimed(self, int zone, int vehicle, double distance) noexcept nogil
    cdef double _time_for(self, int vehicle, double distance, double top) noexcept nogil
    cdef void claim(self, int crossing, double lag) noexcept nogil
    cdef double leave_kerb(self, int crossing, double time) noexcept nogil
    cdef bint occupy(self, int crossing, int is_backward, double walked) noexcept nogil
    cdef bint _is_covered(self, int lane, double position) noexcept nogil
    cdef bint has_gap(self, int crossing, double steps, double waited) noexcept nogil
    cdef bint _is_anyone_due(self, int way, double beyond, double steps, int depth) noexcept nogil
    cdef bint _is_due(self, int vehicle, double distance, double steps) noexcept nogil
