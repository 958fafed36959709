"""A window of given U and SHGC as one pane: EnergyPlus's simple glazing system.

The correlations are those of Arasteh, Kohler and Griffith (2009), as EnergyPlus's Engineering
Reference gives them under "Simple Window Model".
"""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.polynomial.polynomial import polyval

from optins.core.timeline import Array

GLASS_EMISSIVITY = 0.84
_LEAST_RESISTANCE = 1e-3  # [m2 K/W] the films alone resist more than a U above 7 allows
_DOUBLE_U, _SINGLE_U = 3.4, 4.5  # between these, the two kinds' correlations are blended

# Polynomials in the cosine of incidence, for ten kinds of glazing. The first row is transmittance,
# as a share of that at normal incidence. The second shapes the reflectance.
_A = np.array([[0, 3.36, -3.85, 1.49, 0.01], [1, -0.70, 2.57, -3.20, 1.33]])
_B = np.array([[0, 2.83, -2.42, 0.04, 0.55], [1, -1.87, 6.50, -7.86, 3.23]])
_C = np.array([[0, 2.45, -1.58, -0.64, 0.77], [1, -2.52, 8.40, -9.86, 3.99]])
_D = np.array([[0, 2.85, -2.58, 0.40, 0.35], [1, -1.85, 6.40, -7.64, 3.11]])
_E = np.array([[0, 1.51, 2.49, -5.87, 2.88], [1, -1.57, 5.60, -6.82, 2.80]])
_F = np.array([[0, 1.21, 3.14, -6.37, 3.03], [1, -3.15, 10.98, -13.14, 5.32]])
_G = np.array([[0, 1.09, 3.54, -6.84, 3.23], [1, -3.25, 11.32, -13.54, 5.49]])
_H = np.array([[0, 0.98, 3.83, -7.13, 3.33], [1, -3.39, 11.70, -13.94, 5.64]])
_I = np.array([[0, 0.79, 3.93, -6.86, 3.15], [1, -4.06, 13.55, -15.74, 6.27]])
_J = np.array([[0, 0.08, 6.02, -8.84, 3.74], [1, -4.35, 14.27, -16.32, 6.39]])
_TINTED_DOUBLE, _TINTED_SINGLE = (_F + _G + _H + _I) / 4, (_B + _C + 2 * _D) / 4
_DOUBLE = {0.25: (_F + _H) / 2, 0.3: _TINTED_DOUBLE, 0.5: _TINTED_DOUBLE, 0.55: _E}
# By U and then by SHGC, linear in between and constant beyond.
_CURVES = {
    1.4195: {0.35: _J, 0.45: _E},
    1.7034: _DOUBLE,
    3.4068: _DOUBLE,
    4.5424: {0.3: _D, 0.45: _TINTED_SINGLE, 0.6: _TINTED_SINGLE, 0.65: _A},
}


@dataclass(frozen=True, eq=False)
class Pane:
    """One sheet that stores no heat, and passes heat and sun as a whole window does."""

    resistance: float  # [m2 K/W] from face to face
    inward_share: float  # of the sun that it absorbs, under the rating's films
    # Polynomials in the cosine of incidence, lowest power first.
    transmitting: Array
    absorbing: Array
    on_inside: float = 0.5  # the share of the sun that it absorbs which heats its inside face
    # Of diffuse light from the room, what heats the inside face and what is lost; None if the
    # sheet takes it as it does light from outdoors.
    from_room: tuple[float, float] | None = None

    def transmittance(self, cos_incidence: Array) -> Array:
        """The share of a beam that passes through."""
        return _share(self.transmitting, cos_incidence)

    def absorptance(self, cos_incidence: Array) -> Array:
        """The share of a beam that heats the pane."""
        return _share(self.absorbing, cos_incidence)

    @cached_property
    def diffuse_transmittance(self) -> float:
        return _over_hemisphere(self.transmitting)

    @cached_property
    def diffuse_absorptance(self) -> float:
        return max(_over_hemisphere(self.absorbing), 0.0)


def _over_hemisphere(polynomial: Array) -> float:
    """The mean of a polynomial in the cosine of incidence, for even diffuse light."""
    return float(polynomial @ (2 / (np.arange(len(polynomial)) + 2)))


def _share(polynomial: Array, cos_incidence: Array) -> Array:
    """Horner's rule in place, which takes a third of the time of `polyval`."""
    share = np.full_like(cos_incidence, polynomial[-1])
    for coefficient in polynomial[-2::-1]:
        share *= cos_incidence
        share += coefficient
    return np.clip(share, 0.0, 1.0, out=share)


@lru_cache(maxsize=64)
def equivalent_pane(u_value: float, shgc: float) -> Pane:
    """The pane that has this U-value [W/(m2 K)] and solar heat gain coefficient."""
    resistance = _glass_resistance(u_value)
    single = min(max((u_value - _DOUBLE_U) / (_SINGLE_U - _DOUBLE_U), 0.0), 1.0)
    transmitted = min(_normal_transmittance(shgc, single), shgc)
    inward_share = _inward_share(shgc - transmitted, resistance, single)
    absorbed = min((shgc - transmitted) / inward_share, 1 - transmitted)

    rows = {u: _interpolated(shgc, curves) for u, curves in _CURVES.items()}
    passing, reflecting = _interpolated(u_value, rows)
    # The reflectance is `r + (1 - r) (reflecting - passing)`, and the rest is absorbed.
    absorbing = absorbed * passing + (transmitted + absorbed) * (np.eye(5)[0] - reflecting)
    return Pane(resistance, inward_share, transmitted * passing, absorbing)


def _glass_resistance(u_value: float) -> float:
    """What is left of 1/U without the films of a winter rating."""
    if u_value < 5.85:
        inside = 0.359073 * math.log(u_value) + 6.949915
    else:
        inside = 1.788041 * u_value - 2.886625
    outside = 0.025342 * u_value + 29.163853
    return max(1 / u_value - 1 / inside - 1 / outside, _LEAST_RESISTANCE)


def _normal_transmittance(shgc: float, single: float) -> float:
    of_single = 0.939998 * shgc**2 + 0.20332 * shgc if shgc < 0.7206 else 1.30415 * shgc - 0.30515
    of_double = 0.4104 * shgc if shgc <= 0.15 else 0.085775 * shgc**2 + 0.963954 * shgc - 0.084958
    return single * of_single + (1 - single) * of_double


def _inward_share(absorbed_gain: float, resistance: float, single: float) -> float:
    """Of the heat that the pane absorbs, under the films of a summer rating."""
    inside = single / polyval(absorbed_gain, [7.426151, 9.945872, -21.943415, 29.436546])
    inside += (1 - single) / polyval(absorbed_gain, [6.766575, 19.737055, -90.639733, 199.8208128])
    outside = single / (2.225824 * absorbed_gain + 20.57708)
    outside += (1 - single) / (5.763355 * absorbed_gain + 20.541528)
    return float((outside + resistance / 2) / (outside + resistance + inside))


def _interpolated(at: float, curves: dict[float, Array]) -> Array:
    weights = [np.interp(at, list(curves), only) for only in np.eye(len(curves))]
    return np.tensordot(weights, list(curves.values()), 1)
