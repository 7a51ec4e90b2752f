"""Look up a long list of pairs of ids in one compiled loop.

Done in Python, this takes longer than the search itself. The loop holds the GIL and calls only
functions of CPython's stable interface, which check their arguments' types and bounds.
"""

from __future__ import annotations

from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from junctions.graph.arrays import Array
from junctions.graph.jit import Kernel, helper
from junctions.graph.labels import Labels

_SCATTER = 0x4F1BBCDCBFA53E0B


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


class _Addresses(NamedTuple):
    """The graph's own id objects by address, which is quicker to find than a dictionary's key."""

    of_vertex: Array
    table: Array  # open addressing; a vertex, or -1


_addresses: WeakKeyDictionary[Labels, _Addresses] = WeakKeyDictionary()


@helper
def _slot(known: _Addresses, address: int) -> int:
    """Return the slot that holds this address, or the empty one where it belongs."""
    mask = len(known.table) - 1
    slot = (address * _SCATTER) >> 32 & mask
    while known.table[slot] >= 0 and known.of_vertex[known.table[slot]] != address:
        slot = (slot + 1) & mask
    return slot


@Kernel
def _fill(known: _Addresses) -> None:
    for vertex in range(len(known.of_vertex)):
        known.table[_slot(known, known.of_vertex[vertex])] = vertex


def _addresses_of(ids: Labels) -> _Addresses:
    if ids not in _addresses:
        table = np.full(4 << len(ids).bit_length(), -1, np.int32)
        made = _Addresses(np.fromiter(map(id, ids.values), np.intp, len(ids)), table)
        _fill.form(compiled=True)(made)
        _addresses[ids] = made
    return _addresses[ids]


@helper
def _position(index: int, known: _Addresses, key: int) -> int:
    vertex: int = known.table[_slot(known, key)]
    if vertex >= 0:
        return vertex
    number = _dict_item(index, key)
    return int(_as_number(number, 0)) if number else -1


def _look_up(pairs: int, index: int, known: _Addresses, u: Array, v: Array) -> bool:
    for place in range(len(u)):
        pair = _list_item(pairs, place)
        first = second = -1
        if pair and _tuple_size(pair, 0) == 2:
            _hold(pair, 0)  # an id's __hash__ may run any code, even change the list
            first = _position(index, known, _tuple_item(pair, 0))
            second = _position(index, known, _tuple_item(pair, 1)) if first >= 0 else -1
            _release(pair, 0)
        if second < 0:
            _clear_error(0, 0)
            return False
        u[place], v[place] = first, second
    return True


_kernel = Kernel(_look_up, holds_gil=True)


def looked_up(pairs: list[Any], ids: Labels) -> tuple[Array, Array] | None:
    """Return the two ends, or None unless every item is a tuple of two known ids."""
    u, v = np.empty(len(pairs), np.int32), np.empty(len(pairs), np.int32)
    is_done = _kernel.form(compiled=True)(id(pairs), id(ids.index), _addresses_of(ids), u, v)
    return (u, v) if is_done else None
