cimport cython

from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.driving.car_following cimport least_time, safe_speed, speed_after

cdef double _CROSSING_GAP, _CAR_WIDTH, _PEDESTRIAN_GAP, _EMERGENCY, _TIME_GAP, _PATIENCE
cdef double _IMPATIENT_GAIN, _BODY

@cython.final
cdef class Crosswalks:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef long long used_at
    cdef long long[::1] barred_at, announced_at
    cdef int[::1] first_on_lanes, first_on_crossings, on_crossings, crossings, conflict_lanes
    cdef double[::1] lengths, widths, starts, places, arrivals, clearings
    cdef signed char[::1] driver_yields, pedestrian_yields

    cdef void announce(self, int crossing, double arrival, double clearing) noexcept nogil
    cdef bint bar(self, int crossing, double walked, double pace, bint is_backward) noexcept nogil
    cdef double speed_before(
        self, int vehicle, int lane, double distance, double speed
    ) noexcept nogil
    cdef bint is_claimed(self, int lane, double arrival, double clearing) noexcept nogil
    cdef bint _is_passed(self, int conflict, double steps) noexcept nogil
    cdef bint has_gap(self, int crossing, double steps, double waited) noexcept nogil
    cdef bint _is_due(self, int way, double steps, double impatience) noexcept nogil
    cdef bint _is_ready(self, int vehicle) noexcept nogil
