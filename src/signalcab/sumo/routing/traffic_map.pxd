from signalcab.sumo.routing.map cimport RoadMap

cdef int _PHASES
cdef double _LEAST_UNCERTAINTY, _UNCERTAINTY_PER_DELAY

cdef class TrafficMap(RoadMap):
    cdef readonly int expanded
    cdef double[::1] _delays, _marginal_costs, _uncertainties
    cdef long long[::1] _clocks
    cdef long long _begin, _period
    cdef int _periods, _turn_count
    cdef double _spread, _heuristic_weight

    cdef unsigned long long aim(self, int start, unsigned long long time, int goal) except? 0
    cdef int exits(self, int link, unsigned long long key) noexcept nogil
    cdef void _add_goal(self, int edge) noexcept nogil
    cdef inline int _promise(self, int k) noexcept nogil
    cdef inline void _note(
        self, int k, unsigned long long least, long long clock, double uncertainty
    ) noexcept nogil
    cdef inline int _part_of_cycle(self, int index, long long time) noexcept nogil
    cdef inline double _mean_wait(self, int index, long long time, double uncertainty) noexcept nogil
