cimport cython

from signalcab.sumo.routing.traffic_map cimport TrafficMap

cdef int _PARTS, _ROUNDING

@cython.final
cdef class LinkCosts:
    cdef readonly object delays, edge_counts, edge_ticks
    cdef double[::1] _corrections, _edge_ticks
    cdef float[::1] _sums, _weights, _held, _delays, _marginal_costs, _held_up
    cdef unsigned short[::1] _red_waits
    cdef bint _is_marginal, _is_corrected
    cdef object _arguments, _run
    cdef double[::1] _blocking_times, _flows, _usual, _usual_weights, _usual_held
    cdef int[::1] _kinds, _targets, _first_turns, _edges, _edge_counts
    cdef long long[::1] _leaves, _restarts
    cdef double _iterations, _memory, _prior, _longest_delay, _most_held
    cdef long long _begin, _period
    cdef int _periods, _turn_count, _edge_count

    cdef void _book(self, int turn, int part, long long time, double delay, double held) noexcept nogil
    cdef void _pool(self, int base) noexcept nogil
    cdef double _excess(self, int base, int first, int last, double guess) noexcept nogil
    cdef void _settle_edge(self, int base, int first, int last) noexcept nogil
