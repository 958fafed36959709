"""Roots, choices, sums and changes of precision on lanes.

Each function's body says what it does to a plain number. Compiled code calls it on lanes, and gets
the vector instructions that follow it.
"""

import math
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils

from optins.solver import lanes
from optins.solver.compilation import kernel

_DOUBLES, _SINGLES = lanes.vector_of(lanes.DOUBLES), lanes.vector_of(lanes.SINGLES)
_INTEGERS = ir.VectorType(ir.IntType(32), lanes.WALLS)
# Read as an integer, a float is nearly its own logarithm, scaled and offset. This is four thirds
# of that offset, lowered to centre the error.
_INVERSE_CUBE_ROOT_BITS = float(0x54A2_3300)


def single(value: float) -> float:
    """Doubles, rounded to single precision."""
    return value


def double(value: float) -> float:
    """Singles, as doubles."""
    return value


def total(values: float) -> float:
    """The sum over the lanes, as a plain number."""
    return values


def _emit_total(builder: Any, values: Any) -> Any:
    width = lanes.WALLS
    while width > 1:
        width //= 2
        indices = ir.VectorType(ir.IntType(32), width)
        low, high = (
            builder.shuffle_vector(values, values, indices(list(range(first, first + width))))
            for first in (0, width)
        )
        values = builder.fadd(low, high)
    return builder.extract_element(values, ir.IntType(32)(0))


def by_sign(value: float, if_positive: float, otherwise: float) -> float:
    """One of two values, chosen in each lane."""
    return if_positive if value > 0 else otherwise


def _emit_by_sign(builder: Any, value: Any, if_positive: Any, otherwise: Any) -> Any:
    positive = builder.fcmp_ordered(">", value, value.type([0.0] * lanes.WALLS))
    return builder.select(positive, if_positive, otherwise)


def square_root(value: float) -> float:
    """The square root of singles."""
    return math.sqrt(value)


def _emit_square_root(builder: Any, value: Any) -> Any:
    signature = ir.FunctionType(_SINGLES, [_SINGLES])
    root = cgutils.get_or_insert_function(builder.module, signature, f"llvm.sqrt.v{lanes.WALLS}f32")
    return builder.call(root, [value])


def _rough_inverse_cube_root(value: float) -> float:
    """Within 4 %, and finite at zero."""
    return float(value ** (-1 / 3))


def _emit_rough_inverse_cube_root(builder: Any, value: Any) -> Any:
    bits = builder.sitofp(builder.bitcast(value, _INTEGERS), _SINGLES)
    third = builder.fmul(bits, _SINGLES([1 / 3] * lanes.WALLS))
    bits = builder.fsub(_SINGLES([_INVERSE_CUBE_ROOT_BITS] * lanes.WALLS), third)
    return builder.bitcast(builder.fptosi(bits, _INTEGERS), _SINGLES)


lanes.define(single, 1, lambda builder, value: builder.fptrunc(value, _SINGLES), lanes.SINGLES)
lanes.define(double, 1, lambda builder, value: builder.fpext(value, _DOUBLES), lanes.DOUBLES)
lanes.define(total, 1, _emit_total, result=types.float64)
lanes.define(by_sign, 3, _emit_by_sign)
lanes.define(square_root, 1, _emit_square_root)
lanes.define(_rough_inverse_cube_root, 1, _emit_rough_inverse_cube_root)


@kernel
def cube_root(value: float) -> float:
    """The cube root of singles that are not negative, to 1 part in 10,000, with no division."""
    guess = _rough_inverse_cube_root(value)
    root = value * guess * guess
    miss = 1 - root * guess
    # The root is `root (1 - miss)^(-2/3)`, by its binomial series.
    return root + root * miss * (2 / 3 + miss * (5 / 9 + miss * (40 / 81)))
