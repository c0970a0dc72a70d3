cimport cython

ctypedef const unsigned char[::1] Bytes
ctypedef unsigned int[::1] Values
ctypedef int[::1] Links

@cython.locals(data=Bytes, value_slots=Values, line_slots=Values)
cpdef scan(bytes text)

@cython.locals(slots=Values)
cpdef first_outside(values, unsigned int most, bint rising)

@cython.locals(slots=Values, link_slots=Links)
cpdef spot_links(values, unsigned int rows, unsigned int columns)
