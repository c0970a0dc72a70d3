cimport cython

from signalcab.sumo.simulation.junctions.blocking cimport Blocking
from signalcab.sumo.simulation.junctions.keep_clear cimport KeepClear
from signalcab.sumo.simulation.lane_changing.lane_choice cimport LaneChoice
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.signals.lights cimport Lights
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.driving.car_following cimport least_time, safe_speed, speed_after

cdef int _PRIORITY, _FULL_STOP, _YELLOW, _AMONG_EQUALS, _ALL_WAY_STOP, _ZIPPER
cdef int _LARGEST_RING, _MOST_HOPS
cdef double _LINE_GAP, _WAIVES_STRAIGHT, _WAIVES_TURNING
cdef double _ZIPPER_SIGHT, _HALF_WIDTH, _LENGTHS_SEEN, _FASTEST, _EMERGENCY, _FAR

@cython.final
cdef class RightOfWay:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef LaneChoice choice
    cdef Lanes lanes
    cdef Lights lights
    cdef Blocking blocking
    cdef KeepClear keep_clear
    cdef int spare
    cdef double time_gap, zipper_gap, impatient_gain, patience
    cdef readonly int[::1] latest, announcers, announced, earlier
    cdef long long[::1] announced_at
    cdef double[::1] distances, announced_speeds, arrivals, clearings
    cdef double[::1] arrival_speeds, leaving_speeds

    cdef void announce(
        self, int k, int vehicle, int way, double distance, double speed
    ) noexcept nogil
    cdef void collect(self, int first, int end) noexcept nogil
    cdef void break_deadlocks(self, int first, int end) noexcept nogil
    cdef void give_way(self, int first, int end) noexcept nogil
    cdef inline bint _must_wait(self, int k, int rule) noexcept nogil
    cdef bint _sees_foe(
        self, int k, int rule, int foe_way, int way, int hops, double between, double on_roads
    ) noexcept nogil
    cdef inline bint _is_bound_for(self, int vehicle, int goal, int hops) noexcept nogil
    cdef inline bint _is_blocked(self, int k, int other, int rule) noexcept nogil
    cdef inline bint _merges_with(self, int k, int foe_way) noexcept nogil
    cdef inline int _latest(self, int way) noexcept nogil
    cdef inline bint _is_in_ring(self, int start) noexcept nogil
    cdef inline void _fall_into_line(self, int k) noexcept nogil
    cdef inline bint _goes_first(self, int k, int other) noexcept nogil
    cdef inline bint _can_drop_behind(self, int k, int other) noexcept nogil
    cdef inline double _speed_to_come_after(self, int k, int other) noexcept nogil
    cdef inline void _time(self, int k) noexcept nogil
    cdef inline double _speed_inside(self, int vehicle, int lane, double distance) noexcept nogil
    cdef inline bint _is_going(self, int k) noexcept nogil
