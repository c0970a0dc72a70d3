cimport cython

from signalcab.sumo.simulation.lane_changing.route_lanes cimport RouteLanes
from signalcab.sumo.simulation.signals.rail_blocks cimport RailBlocks
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.recording.recorder cimport Recorder
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _BEST_LANE, _FIRST_LANE, _LIKELY_LANE, _RANDOM_LANE
cdef int _DISCARDED
cdef double _FAR, _MARGIN

@cython.final
cdef class Insertion:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef RouteLanes route_lanes
    cdef Recorder recorder
    cdef RailBlocks blocks
    cdef readonly int next_to_depart
    cdef int queued_count, absent_count
    cdef long long[::1] departs, moves_on_at, refused_at
    cdef double[::1] depart_speeds
    cdef signed char[::1] adapts_speed, random_starts, random_ends
    cdef long long longest_delay
    cdef double outer_chance
    cdef int[::1] depart_lanes, queue_heads, queue_tails, queue_sizes, queued_behind
    cdef int[::1] queued_edges, absent

    cdef long long next_event(self) noexcept nogil
    cdef void insert(self) noexcept nogil
    cdef void teleport(self, int vehicle) noexcept nogil
    cdef inline void _insert_queue(self, int edge) noexcept nogil
    cdef inline void _dequeue(self, int edge, int before, int behind) noexcept nogil
    cdef void take_off(self, int vehicle, long long moves_on_at) noexcept nogil
    cdef inline void _bring_back(self) noexcept nogil
    cdef inline bint _skip_edge(self, int vehicle) noexcept nogil
    cdef inline void _enqueue(self, int vehicle) noexcept nogil
    cdef inline int _departure_lane(self, int vehicle, int edge) noexcept nogil
    cdef inline int _likely_lane(self, int vehicle, int edge) noexcept nogil
    cdef inline bint _is_good(self, int vehicle, int lane) noexcept nogil
    cdef inline int _best_lane(self, int vehicle, int edge, bint heeds_route) noexcept nogil
    cdef inline double _departure_speed(self, int vehicle, int lane) noexcept nogil
    cdef inline double _room(self, int vehicle, int lane) noexcept nogil
    cdef inline double _mean_speed(self, int vehicle, int lane) noexcept nogil
    cdef inline bint _try_lane(self, int vehicle, int lane, double speed) noexcept nogil
