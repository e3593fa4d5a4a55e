cimport cython

from seriatim._native cimport gil, intrinsics, objects

cdef int BATCH, PENDING, FEWEST_DIRECT


@cython.final
cdef class Numbering:
    cdef readonly list labels
    cdef readonly bint are_plain  # whether every label so far is a str or a small int
    cdef long long[::1] words
    cdef int[::1] direct
    cdef Py_ssize_t mask          # the words in all the slots, less 1
    cdef int shift                # from a tag to its slot

    @cython.locals(held=list, full=list, done=Py_ssize_t, bound=Py_ssize_t, room=Py_ssize_t, pending=int)
    @cython.locals(token="long long", hashed="long long", tag="long long")
    cpdef Py_ssize_t add(self, object rows, int[::1] numbers) except -1
    @cython.locals(at=int, kept=int, part=int, word="long long", token="long long")
    cdef int sift(self, int pending, int[::1] numbers, Py_ssize_t bound) except -1
    @cython.locals(slot=Py_ssize_t, number=Py_ssize_t, at=int, last_held=int, label=object)
    @cython.locals(word="long long", token="long long", tag="long long")
    cdef int look_up(self, list held, int pending, int[::1] numbers, Py_ssize_t bound) except -1
    @cython.locals(slot=Py_ssize_t, at=Py_ssize_t, size=Py_ssize_t, old="long long[::1]")
    cdef int grow(self, Py_ssize_t count) except -1
    cdef inline Py_ssize_t home(self, long long tag) noexcept
    cdef inline Py_ssize_t after(self, Py_ssize_t slot) noexcept


cdef long long tag_of(long long hashed) noexcept

@cython.locals(at=Py_ssize_t, total="long long", has_sets=bint, has_sequences=bint, has_dicts=bint)
cpdef tuple measure(list rows, int[::1] starts)
cpdef bint are_pairs(list pairs) except -1
@cython.locals(at=Py_ssize_t, found=Py_ssize_t, column=int, value=int)
cpdef bint find_ones(list rows, Py_ssize_t width, int[::1] starts, int[::1] columns) except -1
