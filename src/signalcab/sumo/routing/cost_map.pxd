from signalcab.engine.map cimport Map

cdef long long _UNREACHED

cdef class CostMap(Map):
    cdef readonly int hub, sink
    cdef int[::1] first_exits, targets, slots, starts, goals
    cdef long long[::1] fixed_costs, costs, floors, labels, goal_costs, start_costs

    cdef unsigned long long aim(self, int start, unsigned long long time, int goal) except? 0
    cdef int exits(self, int link, unsigned long long key) noexcept nogil
    cdef inline int _offer(self, int k, int link, long long cost) noexcept nogil
