cimport cython

from signalcab.sumo.simulation.driving.insertion cimport Insertion
from signalcab.sumo.simulation.junctions.right_of_way cimport RightOfWay
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.network cimport LaneNetwork
from signalcab.sumo.simulation.recording.recorder cimport Recorder
from signalcab.sumo.simulation.recording.meter cimport Meter
from signalcab.sumo.simulation.driving.stops cimport Stops
from signalcab.sumo.simulation.state.vehicles cimport Vehicles
from signalcab.sumo.simulation.driving.car_following cimport dawdled

cdef double _LINE_GAP, _CREEPING, _FAR

@cython.final
cdef class Movement:
    cdef LaneNetwork network
    cdef Vehicles vehicles
    cdef Lanes lanes
    cdef RightOfWay right_of_way
    cdef Meter meter
    cdef Stops stops
    cdef long long longest_wait, moved_at
    cdef Recorder recorder
    cdef Insertion insertion

    cdef void move(self) noexcept nogil
    cdef void cross(self) noexcept nogil
    cdef inline void _move_along(self, int lane) noexcept nogil
    cdef inline double _drive(self, int vehicle, double limit) noexcept nogil
    cdef inline void _stop_or_arrive(self, int vehicle) noexcept nogil
    cdef inline void _leave_lane(self, int vehicle) noexcept nogil
    cdef inline void _hold_back(self, int vehicle, double metres) noexcept nogil
