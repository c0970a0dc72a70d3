from signalcab.engine.map cimport Map

cdef class RoadMap(Map):
    cdef int _edge_count, _potential_count, _goal
    cdef unsigned long long _horizon
    cdef int[::1] _first_exits, _targets, _lights, _potentials, _chosen
    cdef unsigned long long[::1] _ticks, _schedules

    cdef aim(self, int goal, unsigned long long time)
    cdef int exits(self, int link, unsigned long long time) noexcept nogil
    cdef inline unsigned long long _leave(self, int index, unsigned long long time) noexcept nogil
    cdef inline void _choose_potentials(self, int start) noexcept nogil
    cdef inline int _bound(self, int edge) noexcept nogil
    cdef inline int _gap(self, int edge, int k) noexcept nogil

cdef class Survey(Map):
    cdef int[::1] _first_exits, _targets
    cdef unsigned long long[::1] _ticks
    cdef unsigned int[::1] _times

    cdef aim(self, int goal, unsigned long long time)
    cdef int exits(self, int link, unsigned long long time) noexcept nogil
