cimport cython

from signalcab.sumo.simulation.network cimport Network
from signalcab.sumo.simulation.signals cimport Signals
from signalcab.sumo.simulation.vehicles cimport Vehicles
from signalcab.sumo.simulation.lanes cimport Lanes
from signalcab.sumo.simulation.junctions cimport Junctions
from signalcab.sumo.simulation.recorder cimport Recorder
from signalcab.sumo.simulation.insertion cimport Insertion
from signalcab.sumo.simulation.car_following cimport safe_speed, braking_distance

cdef int _PRIORITY
cdef int _FULL_STOP
cdef int _YELLOW
cdef int _RED
cdef double _STANDING
cdef double _LINE_GAP
cdef double _NOTICE
cdef double _CLEAR_OF_LANE
cdef double _FAR
cdef int _TELEPORT_SECONDS
cdef double _CREEPING

@cython.final
cdef class Driving:
    cdef readonly Network network
    cdef readonly Signals signals
    cdef readonly Vehicles vehicles
    cdef readonly Lanes lanes
    cdef readonly Junctions junctions
    cdef readonly Recorder recorder
    cdef readonly Insertion insertion

    cdef void choose_speeds(self, int lane) noexcept nogil
    cdef bint stays(self, int vehicle, int lane) noexcept nogil
    cdef double choose_speed(self, int vehicle, int lane) noexcept nogil
    cdef double look_ahead(self, int vehicle, int lane, double speed, double reach) noexcept nogil
    cdef double behind_last_out(self, int vehicle, int lane, double distance, double speed) noexcept nogil
    cdef double approach(self, int vehicle, int link, int step, double distance, double speed) noexcept nogil
    cdef void move(self, int lane) noexcept nogil
    cdef void cross(self, int vehicle) noexcept nogil
    cdef void leave_lanes(self) noexcept nogil
