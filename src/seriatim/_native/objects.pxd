# Quick looks at a Python object, which Python has no syntax for. objects.py documents each.
cdef extern from *:
    """
    #include <stdint.h>
    static inline long long seriatim_token(PyObject *label) {
        if (PyLong_CheckExact(label)) {
            int overflow;
            long long value = PyLong_AsLongLongAndOverflow(label, &overflow);
            if (value >= 0 && value < (1LL << 30)) return 2 * value + 1;
        }
        return (long long)(intptr_t)label;
    }
    static inline int seriatim_bit(PyObject *cell) {
        if (PyLong_CheckExact(cell)) {
            long long token = seriatim_token(cell);
            return token == 1 ? 0 : token == 3 ? 1 : 2;
        }
        if (PyFloat_CheckExact(cell)) {
            double value = PyFloat_AsDouble(cell);
            return value == 0 ? 0 : value == 1 ? 1 : 2;
        }
        return cell == Py_False ? 0 : cell == Py_True ? 1 : 2;
    }
    #if defined(__GNUC__)
    #define seriatim_fetch(token) __builtin_prefetch((char *)(intptr_t)(token) + 16)
    #else
    #define seriatim_fetch(token) ((void)0)
    #endif
    """
    long long token "seriatim_token"(object label) noexcept
    int bit "seriatim_bit"(object cell) noexcept
    void fetch "seriatim_fetch"(long long token) noexcept
