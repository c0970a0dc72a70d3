cimport cython

@cython.final
cdef class LaneNetwork:
    cdef readonly int road_lanes, speed_tables
    cdef readonly int[::1] first_lanes, lane_edges, first_connections, first_feeders, feeders
    cdef readonly int[::1] from_lanes, to_lanes, exit_lanes, entries
    cdef readonly int[::1] left_lanes, right_lanes, rightmost_lanes
    cdef readonly double[::1] lane_lengths, lane_speeds, sights
    cdef readonly long long[::1] lane_classes, connection_classes
    cdef readonly signed char[::1] may_enter, is_zipper, is_minor
    cdef readonly signed char[::1] rules, is_in_roundabout

    cdef int beside(self, int lane, int side) noexcept nogil
    cdef int road_lane(self, int lane) noexcept nogil
