from signalcab.engine.map cimport Map

cdef class RoadMap(Map):
    cdef readonly int hub, sink
    cdef int _edge_count, _start_count, _leg
    cdef long long _horizon
    cdef bint _has_deadlines
    cdef long long[::1] _deadlines
    cdef unsigned long long _settled, _shift
    cdef unsigned long long[::1] _labels
    cdef int[::1] first_exits, targets, lights, turns
    cdef int[::1] _potentials, _goal_potentials, _goal_legs, _starts, _first_entries, _sources
    cdef long long[::1] ticks, start_losses, schedules, _start_times, _entry_ticks

    cdef unsigned long long aim(self, int start, unsigned long long time, int goal) except? 0
    cdef int exits(self, int link, unsigned long long key) noexcept nogil
    cdef inline long long _settle(self, int link) noexcept nogil
    cdef inline bint _improves(self, int link, long long time) noexcept nogil
    cdef inline void _offer(self, int k, int link, long long time, long long bound) noexcept nogil
    cdef inline bint _is_in_time(self, int index, long long time) noexcept nogil
    cdef inline bint _is_goal(self, int link) noexcept nogil
    cdef int _ends(self, int link, long long time) noexcept nogil
    cdef void _add_goal(self, int edge) noexcept nogil
    cdef void _aim_at(self, int edge, long long ticks_left) noexcept nogil
    cdef inline int _bound(self, Py_ssize_t edge) noexcept nogil
    cdef inline long long _time_in_cycle(self, int at, long long time) noexcept nogil
    cdef inline int _window(self, int at, long long phase) noexcept nogil
    cdef inline long long _leave(self, int index, long long time) noexcept nogil
    cdef int _best_exit(self, int edge, int onward, long long time) noexcept nogil

cdef class RoadSweep(RoadMap):
    cdef long long[::1] _times

    cdef unsigned long long aim(self, int start, unsigned long long time, int goal) except? 0
    cdef int exits(self, int link, unsigned long long key) noexcept nogil

cdef class Survey(Map):
    cdef int[::1] _first_exits, _targets
    cdef long long[::1] _ticks
    cdef unsigned int[::1] _times

    cdef unsigned long long aim(self, int start, unsigned long long time, int goal) except? 0
    cdef int exits(self, int link, unsigned long long key) noexcept nogil
