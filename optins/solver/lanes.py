"""A numba type for one value of each of several walls, held in the processor's vector registers.

The kernels are written for one wall. Given arrays of this type instead of floats, the same source
advances a batch, and every arithmetic operation is a vector instruction. Plain loops over walls
were several times slower: the compiler guards each of them with checks for overlapping arrays.
"""

import itertools
import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types

from optins.core.timeline import Array

WALLS = 8  # two AVX2 registers: enough to hide latency, and a wall's arrays still fit the L1 cache


class _Doubles(np.ndarray):
    """Tells numba that each item is a vector of doubles."""


class _Singles(np.ndarray):
    """The same in single precision, which takes half the instructions."""


def zeros(shape: tuple[int, ...], batch: bool, *, single: bool = False) -> Array:
    """An array for the kernels, with a value for one wall or for a batch at each index."""
    if not batch:
        return np.zeros(shape)
    item, kind = (4 * WALLS, _Singles) if single else (8 * WALLS, _Doubles)
    size = math.prod(shape) * item
    raw = np.zeros(size + item, np.uint8)
    start = -raw.ctypes.data % item  # vector loads need aligned addresses
    return raw[start : start + size].view(f"V{item}").reshape(shape).view(kind)


def by_wall(array: Array) -> Array:
    """A view of an array from `zeros`, as floats with the wall as a last axis."""
    precision = np.float32 if isinstance(array, _Singles) else np.float64
    return np.asarray(array)[..., None].view(precision)


class _Lanes(types.Type):
    def __init__(self, number: Any) -> None:
        self.number = number
        super().__init__(name=f"lanes{WALLS}({number})")

    def can_convert_from(self, context: Any, other: Any) -> Any:
        from numba.core.typeconv import Conversion

        return Conversion.safe if isinstance(other, types.Number) else None


DOUBLES, SINGLES = _Lanes(types.float64), _Lanes(types.float32)


def vector_of(kind: _Lanes) -> Any:
    """LLVM's type for these lanes."""
    return ir.VectorType(ir.FloatType() if kind == SINGLES else ir.DoubleType(), WALLS)


@extending.register_model(_Lanes)
class _LanesModel(extending.models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, vector_of(numba_type))


@extending.typeof_impl.register(_Doubles)
@extending.typeof_impl.register(_Singles)
def _type_of_packed(array: Array, context: Any) -> Any:
    return types.Array(SINGLES if isinstance(array, _Singles) else DOUBLES, array.ndim, "C")


@extending.lower_cast(types.Number, _Lanes)
def _broadcast(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    value = context.cast(builder, value, source, target.number)
    vector = ir.Constant(vector_of(target), ir.Undefined)
    for lane in range(WALLS):
        vector = builder.insert_element(vector, value, ir.IntType(32)(lane))
    return vector


def _lanes_among(*operands: Any) -> _Lanes | None:
    """None unless some are lanes, and those agree in their precision."""
    kinds = {operand for operand in operands if isinstance(operand, _Lanes)}
    return kinds.pop() if len(kinds) == 1 else None


def define(
    function: Callable[..., Any], arity: int, emit: Callable[..., Any], result: Any = None
) -> None:
    """Teach numba `function` on lanes. `emit` builds its instructions; numbers are broadcast.

    It gives lanes like its operands, unless `result` is another type.
    """

    def typed(*operands: Any) -> Any:
        return (kind := _lanes_among(*operands)) and (result or kind)

    @extending.type_callable(function)
    def result_type(context: Any) -> Any:  # numba reads the number of operands from the signature
        typers = lambda a: typed(a), lambda a, b: typed(a, b), lambda a, b, c: typed(a, b, c)
        return typers[arity - 1]

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs, kind = zip(values, signature.args, strict=True), _lanes_among(*signature.args)
        return emit(builder, *(context.cast(builder, value, own, kind) for value, own in pairs))

    for operands in itertools.product((_Lanes, types.Number), repeat=arity):
        if _Lanes in operands:
            extending.lower_builtin(function, *operands)(lower)


def _larger(builder: Any, left: Any, right: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", right, left), right, left)


for _name in ("add", "sub", "mul", "truediv"):
    for _form in (_name, f"i{_name}"):
        define(getattr(operator, _form), 2, getattr(ir.IRBuilder, f"f{_name[-3:]}"))
define(operator.neg, 1, ir.IRBuilder.fneg)
define(abs, 1, lambda builder, value: _larger(builder, value, builder.fneg(value)))
define(max, 2, _larger)
define(min, 2, lambda builder, a, b: builder.select(builder.fcmp_ordered("<", b, a), b, a))
