cimport cython

from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.driving.car_following cimport braking_distance, safe_speed

cdef double _LEAST_FACTOR, _MOST_FACTOR

@cython.final
cdef class Vehicles:
    cdef LaneNetwork network
    cdef readonly long long now, step_ticks
    cdef readonly double step_length, standing_speed
    cdef readonly object settings
    cdef readonly int count
    cdef readonly double[::1] lengths, min_gaps, taus, accels, decels, sigmas, factors, top_speeds
    cdef readonly double[::1] stop_positions, end_positions, positions, odometers, speeds, braking
    cdef readonly double[::1] cruises, wishes, speed_caps, halts, lane_speeds
    cdef readonly int[::1] class_numbers, first_stops, first_indices, edges, stop_indices, lanes
    cdef readonly int[::1] route_indices, end_indices
    cdef readonly int[::1] connections, leaders, followers, waits, obstacles, next_stops
    cdef long long[::1] resumes
    cdef unsigned int[::1] _randoms

    cdef long long steps_in(self, long long ticks) noexcept nogil
    cdef bint is_on_last_edge(self, int vehicle, int index) noexcept nogil
    cdef double draw(self, int vehicle) noexcept nogil
    cdef double cruise(self, int vehicle, int lane) noexcept nogil
    cdef void set_speed(self, int vehicle, double speed) noexcept nogil
    cdef double follow(self, int vehicle, int leader, double gap) noexcept nogil
    cdef bint is_safe(self, int vehicle, int leader, double gap) noexcept nogil
    cdef double free_speed(self, int vehicle) noexcept nogil
    cdef double back(self, int vehicle) noexcept nogil
    cdef double space(self, int vehicle) noexcept nogil
    cdef double stopping_distance(self, int vehicle) noexcept nogil
    cdef double reach(self, int vehicle, double speed) noexcept nogil
    cdef bint stops_on(self, int vehicle, int index) noexcept nogil
    cdef bint is_at_stop(self, int vehicle) noexcept nogil
    cdef double room(self, int vehicle, int leader, double gap) noexcept nogil

@cython.locals(values=double[::1])
cdef object _scaled(object given, double factor, double least=*)
