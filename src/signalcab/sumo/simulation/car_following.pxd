cdef double safe_speed(double room, double decel, double reaction) noexcept nogil
cdef double braking_distance(double speed, double decel) noexcept nogil
