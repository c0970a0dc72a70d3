cimport cython

from signalcab.sumo.simulation.car_following cimport safe_speed, braking_distance


@cython.final
cdef class Vehicles:
    cdef readonly long long now
    cdef readonly int count
    cdef readonly int[::1] first_stops
    cdef readonly int[::1] stop_parks
    cdef readonly int[::1] first_steps
    cdef readonly int[::1] edges
    cdef readonly int[::1] stop_steps
    cdef readonly double[::1] lengths
    cdef readonly double[::1] min_gaps
    cdef readonly double[::1] accels
    cdef readonly double[::1] decels
    cdef readonly double[::1] taus
    cdef readonly double[::1] sigmas
    cdef readonly double[::1] top_speeds
    cdef readonly double[::1] stop_positions
    cdef readonly long long[::1] class_bits
    cdef readonly long long[::1] lane_sets
    cdef readonly int[::1] lanes
    cdef readonly int[::1] steps
    cdef readonly int[::1] next_links
    cdef readonly int[::1] leaders
    cdef readonly int[::1] followers
    cdef readonly int[::1] next_stops
    cdef readonly double[::1] positions
    cdef readonly double[::1] speeds
    cdef readonly double[::1] factors
    cdef readonly double[::1] inside_speeds
    cdef readonly double[::1] cruises
    cdef readonly double[::1] halts
    cdef readonly double[::1] wishes
    cdef readonly double[::1] odometers
    cdef readonly int[::1] waits
    cdef readonly long long[::1] resumes
    cdef readonly long long[::1] departs
    cdef readonly double[::1] depart_speeds
    cdef readonly long long[::1] stop_durations
    cdef readonly long long[::1] stop_untils
    cdef readonly double[::1] end_positions
    cdef readonly unsigned long long random
    cdef readonly bint is_typical
    cdef readonly object paces

    cdef double cruise(self, int vehicle, double limit) noexcept nogil
    cdef bint stops_here(self, int vehicle) noexcept nogil
    cdef double follow(self, int vehicle, int leader, double gap) noexcept nogil
    cdef double draw(self) noexcept nogil
