cimport cython



@cython.final
cdef class Network:
    cdef readonly int road_lanes
    cdef readonly int[::1] first_lanes
    cdef readonly int[::1] lane_edges
    cdef readonly int[::1] first_links
    cdef readonly int[::1] link_edges
    cdef readonly int[::1] link_lanes
    cdef readonly int[::1] link_rules
    cdef readonly int[::1] link_controllers
    cdef readonly int[::1] link_shows
    cdef readonly int[::1] link_entries
    cdef readonly int[::1] link_exits
    cdef readonly int[::1] link_keeps_clear
    cdef readonly int[::1] link_among_equals
    cdef readonly int[::1] link_prolongs
    cdef readonly int[::1] first_foes
    cdef readonly int[::1] foes
    cdef readonly double[::1] lane_lengths
    cdef readonly double[::1] lane_speeds
    cdef readonly double[::1] link_lengths
    cdef readonly double[::1] link_speeds
    cdef readonly double[::1] link_sights
    cdef readonly long long[::1] lane_classes
    cdef readonly long long[::1] link_classes

