"""Look up a long list of pairs of ids in one compiled loop.

Done in Python, this takes longer than the search itself. The loop holds the GIL and calls only
functions of CPython's stable interface, which check their arguments' types and bounds.
"""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from junctions.graph.arrays import Array
from junctions.graph.jit import Kernel, helper

_RECENT, _SCATTER = 1 << 18, 0x4F1BBCDCBFA53E0B


def _call(context: Any, builder: Any, name: str, kinds: str, args: Any) -> Any:
    """`kinds` spells the result and then the arguments: o an object, n a number, v nothing."""
    api = context.get_python_api(builder)
    result, *given = ({"o": api.pyobj, "n": api.py_ssize_t, "v": ir.VoidType()}[k] for k in kinds)
    function = cgutils.get_or_insert_function(builder.module, ir.FunctionType(result, given), name)
    values = [
        builder.inttoptr(arg, api.pyobj) if kind == "o" else arg
        for kind, arg in zip(kinds[1:], args, strict=False)
    ]
    answer = builder.call(function, values)
    if kinds[0] == "v":
        return api.py_ssize_t(0)
    return builder.ptrtoint(answer, api.py_ssize_t) if kinds[0] == "o" else answer


def _c_function(name: str, kinds: str) -> Any:
    """Return it as a function of two integers, where an object is its address."""

    def typed(typing_context: Any, first: Any, second: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            return _call(context, builder, name, kinds, args)

        return types.intp(types.intp, types.intp), generate

    return intrinsic(typed)


_list_item = _c_function("PyList_GetItem", "oon")
_tuple_size = _c_function("PyTuple_Size", "no")
_tuple_item = _c_function("PyTuple_GetItem", "oon")
_dict_item = _c_function("PyDict_GetItemWithError", "ooo")
_as_number = _c_function("PyLong_AsSsize_t", "no")
_hold = _c_function("Py_IncRef", "vo")
_release = _c_function("Py_DecRef", "vo")
_clear_error = _c_function("PyErr_Clear", "v")


@helper
def _position(index: int, key: int, recent: Array) -> int:
    """Long lists repeat the same objects, and their addresses are quicker to find than they are."""
    slot = ((key * _SCATTER) >> 32) & (len(recent) - 2)
    if recent[slot] != key:
        number = _dict_item(index, key)
        if not number:
            return -1
        recent[slot], recent[slot + 1] = key, _as_number(number, 0)
    return int(recent[slot + 1])


def _look_up(pairs: int, index: int, recent: Array, u: Array, v: Array) -> bool:
    for place in range(len(u)):
        pair = _list_item(pairs, place)
        first = second = -1
        if pair and _tuple_size(pair, 0) == 2:
            _hold(pair, 0)  # an id's __hash__ may run any code, even change the list
            first = _position(index, _tuple_item(pair, 0), recent)
            second = _position(index, _tuple_item(pair, 1), recent) if first >= 0 else -1
            _release(pair, 0)
        if second < 0:
            _clear_error(0, 0)
            return False
        u[place], v[place] = first, second
    return True


_kernel = Kernel(_look_up, holds_gil=True)


def looked_up(pairs: list[Any], index: dict[Hashable, int]) -> tuple[Array, Array] | None:
    """Return the two ends, or None unless every item is a tuple of two known ids."""
    u, v = np.empty(len(pairs), np.int32), np.empty(len(pairs), np.int32)
    recent = np.zeros(_RECENT if len(pairs) > len(index) else 2, np.int64)
    return (u, v) if _kernel.form(compiled=True)(id(pairs), id(index), recent, u, v) else None
