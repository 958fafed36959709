"""The settings of QUNT: the paper's as published, and the tuned default."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from optins.core.constants import ZERO_CELSIUS_K


class Motion(NamedTuple):
    """How the nodes move: `(w x_q)_q = beta x_t`, with `w = 1 + a1 |u|^b1 + a2 |u_x|^b2`.

    `u` is `(T - u_zero) / u_scale`, and `x` is in units of `x_scale`.
    """

    a1: float
    b1: int  # 1 or more, like b2
    a2: float
    b2: int
    beta: float  # [s]
    sigma: float  # strength of the smoothing of w
    u_zero: float = 0.0  # [°C]
    u_scale: float = 1.0  # [K]
    x_scale: float = 0.0  # [m]; 0 means the thickness of the construction
    every: int = 1  # steps between mesh updates; 0 fixes a uniform grid
    front: float = 0.0  # w gains this times the change of liquid fraction per layer thickness
    # Safeguards, which the paper does not have.
    max_monitor: float = math.inf  # w saturates here, which bounds the ratio of cell widths
    max_shift: float = math.inf  # the share of a cell that a node may cross in one update


@dataclass(frozen=True)
class Scheme:
    """A discretisation.

    The published step is backward Euler with lumped capacity: first order in time. The tuned one
    is a second-order backward difference with compact capacity. docs/methods/solver.md has both.
    """

    step: float  # [s]
    cells: int  # in each layer if tuned; shared evenly among the layers if published
    motion: Motion
    published: bool = False
    melting_cells: int = 16  # instead of `cells`, in a layer that melts
    # The paper prints its heat equation with the old mesh's cell widths. That form is unstable,
    # and the paper's own error figure comes out with the new widths, so they are the default.
    old_widths: bool = False

    def cells_per_layer(self, melts: Sequence[bool]) -> list[int]:
        """Independent of thickness, so that loads vary smoothly with it."""
        if not self.published:
            return [self.melting_cells if layer else self.cells for layer in melts]
        layers = len(melts)
        share, spare = divmod(self.cells, layers)
        return [max(share + (layer < spare), 2) for layer in range(layers)]


PAPER = Scheme(
    step=360.0,
    cells=40,
    motion=Motion(
        a1=0.8, b1=2, a2=0.2, b2=3, beta=50 * 3600.0, sigma=5.0,
        u_zero=-ZERO_CELSIUS_K, u_scale=293.15,
    ),
    published=True,
)  # fmt: skip

TUNED = Scheme(
    step=1800.0,
    cells=8,
    motion=Motion(
        a1=0.0, b1=2, a2=1.0, b2=2, beta=50 * 3600.0, sigma=1.0,
        u_scale=50.0, x_scale=1.0, every=12, max_monitor=2.0, max_shift=0.25,
    ),
)  # fmt: skip

# In a house, moving the mesh as often would take a third of the time, and change loads by 1e-5.
# Every 146 hours divides the year, and still meets each second hour of the day in turn.
HOUSE = replace(TUNED, motion=TUNED.motion._replace(every=292))

# A melting front crosses a layer in hours, so its mesh moves more often and crowds more.
MELTING = replace(
    TUNED, motion=TUNED.motion._replace(beta=5 * 3600.0, every=2, front=1.0, max_monitor=4.0)
)
