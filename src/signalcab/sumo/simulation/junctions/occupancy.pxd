cimport cython

from signalcab.sumo.simulation.driving.car_following cimport safe_speed, time_to_cover
from signalcab.sumo.simulation.junctions.conflicts cimport Conflicts
from signalcab.sumo.simulation.junctions.waiting cimport Waiting
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef double _LINE_GAP, _ANY_SPEED

@cython.final
cdef class Occupancy:
    cdef LaneNetwork network
    cdef Conflicts conflicts
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef Waiting waiting
    cdef long long longest_block
    cdef double[::1] entered_at
    cdef long long[::1] taken, taken_at

    cdef void note_busy(self, int lane) noexcept nogil
    cdef double speed_on(self, int vehicle, int way, double place, double speed) noexcept nogil
    cdef double _heeding(
        self, int vehicle, int way, double place, int conflict, int foe, double front, double speed
    ) noexcept nogil
    cdef inline double _speed_before(
        self, int vehicle, int way, double place, int conflict, int foe, double front
    ) noexcept nogil
