from signalcab.sumo.routing.map cimport RoadMap

cdef int _PARTS
cdef long long _ENDLESS
cdef double _LEAST_UNCERTAINTY, _UNCERTAINTY_PER_DELAY, _TRUST, _MOST_MARGIN

cdef class TrafficMap(RoadMap):
    cdef readonly int expanded
    cdef float[::1] _delays, _marginal_costs
    cdef double[::1] _uncertainties
    cdef long long[::1] _clocks, _aversions
    cdef int[::1] _edges
    cdef bint _by_phase
    cdef long long _begin, _period, _clock
    cdef int _periods, _turn_count
    cdef double _spread, _heuristic_weight, _uncertainty

    cdef unsigned long long aim(self, int start, unsigned long long time, int goal) except? 0
    cdef int exits(self, int link, unsigned long long key) noexcept nogil
    cdef inline long long _cross(self, int index, long long clock, double uncertainty) noexcept nogil
    cdef void _add_goal(self, int edge) noexcept nogil
    cdef inline int _promise(self, int k) noexcept nogil
    cdef inline void _note(
        self, int k, unsigned long long least, long long clock, double uncertainty
    ) noexcept nogil
    cdef inline int _part_of_cycle(self, int index, long long time) noexcept nogil
    cdef inline double _mean_wait(self, int index, long long time, double uncertainty) noexcept nogil
