from signalcab.sumo.traffic.lights cimport Lights

cdef int _MOST_LANES
cdef double _SHORT_EDGE, _CHANGE_COST

cdef class Scene:
    cdef Lights lights
    cdef long long now
    cdef int road_lanes, busy_count
    cdef int[::1] first_lanes, lane_edges, first_links, link_edges, link_lanes, link_rules
    cdef int[::1] link_controllers, link_shows, link_entries, link_exits, link_keeps_clear
    cdef int[::1] link_among_equals, link_prolongs, first_foes, foes
    cdef int[::1] first_stops, stop_parks, first_steps, edges, stop_steps
    cdef double[::1] lane_lengths, lane_speeds, link_lengths, link_speeds, link_sights
    cdef double[::1] lengths, min_gaps, accels, decels, taus, sigmas, top_speeds
    cdef double[::1] stop_positions
    cdef long long[::1] lane_classes, link_classes, class_bits, lane_sets
    cdef int[::1] heads, tails, counts, busy, is_busy
    cdef int[::1] lanes, steps, next_links, leaders, followers, next_stops
    cdef double[::1] positions, speeds, factors, inside_speeds, cruises, halts

    cdef void plan_lanes(self, int vehicle) noexcept nogil
    cdef int link_from(self, int lane, int step, int vehicle) noexcept nogil
    cdef int lane_after(self, int link, int step) noexcept nogil
    cdef void join(self, int vehicle, int lane, int leader) noexcept nogil
    cdef void part(self, int vehicle) noexcept nogil
    cdef double cruise(self, int vehicle, double limit) noexcept nogil
    cdef void note_halt(self, int vehicle) noexcept nogil
    cdef bint stops_here(self, int vehicle) noexcept nogil
