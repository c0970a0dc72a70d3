from libc.math cimport sqrt

cdef double safe_speed(double room, double decel, double reaction) noexcept nogil
cdef double braking_distance(double speed, double decel) noexcept nogil
cdef double approach_speed(double distance, double target, double decel) noexcept nogil
cdef double time_to_cover(double distance, double speed, double accel, double top) noexcept nogil
cdef double dawdled(
    double wish, double speed, double accel, double decel, double share, double step_length
) noexcept nogil
