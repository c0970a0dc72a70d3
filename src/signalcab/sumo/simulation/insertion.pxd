cimport cython

from signalcab.sumo.simulation.network cimport Network
from signalcab.sumo.simulation.vehicles cimport Vehicles
from signalcab.sumo.simulation.lanes cimport Lanes
from signalcab.sumo.simulation.recorder cimport Recorder

cdef int _TELEPORT_SECONDS

@cython.final
cdef class Insertion:
    cdef readonly Network network
    cdef readonly Vehicles vehicles
    cdef readonly Lanes lanes
    cdef readonly Recorder recorder
    cdef readonly int[::1] queue_sizes
    cdef readonly int[::1] queue_heads
    cdef readonly int[::1] queue_tails
    cdef readonly int[::1] queued_behind
    cdef readonly int[::1] queued_edges
    cdef readonly int[::1] parked
    cdef readonly int next_to_depart
    cdef readonly int queued_edge_count
    cdef readonly int parked_count

    cdef void reach_stop(self, int vehicle) noexcept nogil
    cdef void teleport(self, int vehicle) noexcept nogil
    cdef void release(self) noexcept nogil
    cdef void enqueue(self, int vehicle) noexcept nogil
    cdef void admit(self) noexcept nogil
    cdef bint try_lane(self, int vehicle, int lane) noexcept nogil
    cdef void skip_idle_time(self) noexcept nogil
