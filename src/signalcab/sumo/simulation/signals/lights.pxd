cimport cython

from signalcab.sumo.simulation.signals.actuated cimport ActuatedControl
from signalcab.sumo.simulation.signals.delay_based cimport DelayControl
from signalcab.sumo.simulation.signals.detectors cimport Detectors
from signalcab.sumo.simulation.signals.dual_ring cimport DualRings
from signalcab.sumo.simulation.signals.level_crossings cimport LevelCrossings
from signalcab.sumo.simulation.signals.phases cimport Phases
from signalcab.sumo.simulation.signals.rail_blocks cimport RailBlocks
from signalcab.sumo.simulation.state.lanes cimport Lanes
from signalcab.sumo.simulation.state.vehicles cimport Vehicles

cdef int _OFF, _FIXED, _LEVEL_CROSSING, _ACTUATED, _DELAY_BASED, _DUAL_RING, _SETTLING
cdef long long _NEVER

@cython.final
cdef class Lights:
    cdef readonly Phases phases
    cdef ActuatedControl actuated
    cdef DelayControl delay_based
    cdef DualRings dual_rings
    cdef LevelCrossings level_crossings
    cdef readonly RailBlocks blocks
    cdef object programs, shown
    cdef long long soonest
    cdef readonly signed char[::1] rules
    cdef signed char[::1] controls, kinds
    cdef int[::1] callers

    cdef bint is_adaptive(self, int connection) noexcept nogil
    cdef void switch(self) noexcept nogil
    cdef void detect(self) noexcept nogil
    cdef void _show(self, int program)
    cdef void _catch_up(self, int program, long long end) noexcept nogil
    cdef long long _clock(self, int program) noexcept nogil
    cdef void _begin(self, int program, int phase, long long time) noexcept nogil
    cdef void _decide(self, int program, long long time) noexcept nogil
