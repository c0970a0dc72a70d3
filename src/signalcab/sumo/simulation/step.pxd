cimport cython

from signalcab.sumo.simulation.network cimport Network
from signalcab.sumo.simulation.signals cimport Signals
from signalcab.sumo.simulation.vehicles cimport Vehicles
from signalcab.sumo.simulation.lanes cimport Lanes
from signalcab.sumo.simulation.junctions cimport Junctions
from signalcab.sumo.simulation.recorder cimport Recorder
from signalcab.sumo.simulation.insertion cimport Insertion
from signalcab.sumo.simulation.driving cimport Driving

cdef int _SCAN_PER_VISIT
cdef int _CACHED_LANES

@cython.final
cdef class Simulation:
    cdef readonly Network network
    cdef readonly Signals signals
    cdef readonly Vehicles vehicles
    cdef readonly Lanes lanes
    cdef readonly Junctions junctions
    cdef readonly Recorder recorder
    cdef readonly Insertion insertion
    cdef readonly Driving driving

    cdef void run(self, long long effort) noexcept nogil
