cimport cython

from signalcab.sumo.simulation.driving.car_following cimport safe_speed
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.state.network cimport LaneNetwork

cdef int _COLUMNS

@cython.final
cdef class Meter:
    cdef LaneNetwork network
    cdef Lanes lanes
    cdef Vehicles vehicles
    cdef bint is_on
    cdef int recent_count
    cdef object timeline
    cdef double[::1] time_losses, waiting_times, route_lengths, depart_positions, depart_speeds
    cdef double[::1] arrival_positions, arrival_speeds, recent, stop_speeds
    cdef double[::1] edge_seconds, edge_metres, edge_losses, edge_waits, edge_overlaps
    cdef int[::1] depart_lanes, arrival_lanes, edges_entered, edges_left

    cdef void note_departure(self, int vehicle) noexcept nogil
    cdef void note_move(self, int vehicle, int lane) noexcept nogil
    cdef void note_crossing(self, int vehicle, int lane, int onward, double beyond) noexcept nogil
    cdef void note_skipped_edge(self, int vehicle, int lane) noexcept nogil
    cdef void note_arrival(self, int vehicle) noexcept nogil
    cdef void note_step(self) noexcept nogil
    cdef bint is_full(self) noexcept nogil
    cdef inline void _move_share(self, int vehicle, int edge, double metres) noexcept nogil
    cdef inline void _note_overlap(self, int vehicle, int edge) noexcept nogil
    cdef void take_back_wait(self, int vehicle) noexcept nogil
    cdef inline double _stop_speed(self, int vehicle) noexcept nogil
