cimport cython

from seriatim._native cimport gil, intrinsics, objects

cdef int BATCH


@cython.final
cdef class Numbering:
    cdef readonly list labels
    cdef long long[::1] slots
    cdef long long[::1] pending  # the hash and the token of each label of the current batch
    cdef int shift

    @cython.locals(batch=list, done=Py_ssize_t, ready=Py_ssize_t, token="long long")
    cpdef Py_ssize_t add(self, object labels, int[::1] numbers) except -1
    @cython.locals(slot=Py_ssize_t, mask=Py_ssize_t, number=Py_ssize_t, word="long long", tag="long long", at=Py_ssize_t)
    cdef int look_up(self, list batch, Py_ssize_t count, int[::1] numbers, Py_ssize_t done) except -1
    @cython.locals(slot=Py_ssize_t, mask=Py_ssize_t, at=Py_ssize_t, size=Py_ssize_t, old="long long[::1]")
    cdef int grow(self, Py_ssize_t count) except -1


cdef long long tag_of(long long hashed) noexcept

@cython.locals(at=Py_ssize_t, has_sets=bint, has_sequences=bint, has_dicts=bint)
cpdef int measure(list rows, long long[::1] lengths) except -1
cpdef bint are_pairs(list pairs) except -1
@cython.locals(at=Py_ssize_t, value=int)
cpdef bint copy_bits(list rows, unsigned char[::1] cells) except -1
