from signalcab.sumo.traffic.scene cimport Scene

cdef int _PRIORITY, _GIVE_WAY, _FULL_STOP, _YELLOW, _RED
cdef double _STANDING, _LINE_GAP, _TIME_GAP, _PATIENCE, _NOTICE, _DETECTOR_SECONDS, _CLEAR_OF_LANE
cdef double _HALF_STEP, _FAR

cdef double safe_speed(double room, double decel, double reaction) noexcept nogil
cdef double braking_distance(double speed, double decel) noexcept nogil

cdef class Driving(Scene):
    cdef double[::1] wishes, odometers, left_at, _dues, cleared, rooms, comer_gaps
    cdef readonly double[::1] held_up
    cdef int[::1] waits, last_out, comers, queue_sizes, bottlenecks
    cdef readonly int[::1] hindered
    cdef long long[::1] _due_times, _waited_at, comer_times, resumes
    cdef int _culprit, _full_lane
    cdef bint _is_queued

    cdef inline double follow(self, int vehicle, int leader, double gap) noexcept nogil
    cdef void choose_speeds(self, int lane) noexcept nogil
    cdef inline bint _stays(self, int vehicle, int lane) noexcept nogil
    cdef inline double _choose_speed(self, int vehicle, int lane) noexcept nogil
    cdef inline double _look_ahead(self, int vehicle, int lane, double speed, double reach) noexcept nogil
    cdef inline double _behind_last_out(self, int vehicle, int lane, double distance, double speed) noexcept nogil
    cdef inline double _approach(self, int vehicle, int link, int step, double distance, double speed) noexcept nogil
    cdef inline int _shown(self, int link) noexcept nogil
    cdef inline bint _halts_for(self, int vehicle, int shown, double distance) noexcept nogil
    cdef inline void _announce(self, int vehicle, int link, double distance, double speed) noexcept nogil
    cdef bint _must_give_way(self, int vehicle, int link, double distance) noexcept nogil
    cdef inline bint _is_full_beyond(self, int vehicle, int link, int step) noexcept nogil
    cdef inline double _yield_to(self, int vehicle, double speed, double allowed) noexcept nogil
