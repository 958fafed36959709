"""Whether a construction stays dry where it stands: on one surface, or in a house."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Self

import numpy as np

from optins.construction import kinds, wet_details
from optins.construction.condensation import (
    Condensation,
    assumed_indoor_humidity,
    glaser,
    saturation_pressure,
)
from optins.construction.layers import Construction, Layer, derived_construction
from optins.construction.rated import is_rated
from optins.core.notes import Advice, Note, assumed, check
from optins.core.timeline import Array
from optins.model.risks import COLD_DECK, DRIVING_RAIN, INWARD_VAPOUR, Risk, condensation_risk
from optins.model.setting import Beyond, Setting, is_upright
from optins.model.surface import Surface
from optins.weather.months import monthly_mean
from optins.weather.year import Weather

NOTABLE_KG_M2 = 0.5  # DIN 4108-3's limit against a layer that cannot absorb water
# All assumed.
_LIFE_YEARS = 50  # that water which never dries has to build up
_HOT_MONTH_C = 22.0  # from which the sun drives vapour into a cooled building
COOLED_C = 28.0  # a building with a higher set-point hardly counts as cooled
_PAINT = "paint", 1e-4
_BARRIER = "polyethylene", 3e-4


@dataclass(frozen=True)
class Moisture:
    """All that decides whether a construction gets wet, apart from its layers."""

    weather: Weather
    tilt: float  # [degrees] a roof 0, a wall 90
    beyond: Beyond
    films: tuple[float, float]  # [W/(m2 K)] outside and inside
    room: tuple[float, ...]  # [°C] each month's mean
    is_cooled: bool
    indoor_humidity: float | None = None  # a fraction; None assumes one from the weather
    rain_protected: bool = False  # the user declares that driving rain cannot soak masonry

    @classmethod
    def of_surface(
        cls, surface: Surface, indoor_humidity: float | None = None, rain_protected: bool = False
    ) -> Self:
        """That of one surface. Between two set-points, the room follows the outdoors."""
        weather, exposure = surface.weather, surface.exposure
        rooms = [monthly_mean(run.inside.air[1::2]) for run in surface.boundaries]
        room = np.clip(monthly_mean(weather.temp_air), rooms[0], rooms[-1])
        return cls(
            weather,
            exposure.tilt,
            surface.beyond,
            (exposure.h_out, exposure.h_in),
            tuple(room),
            bool(rooms[-1].max() <= COOLED_C),
            indoor_humidity,
            rain_protected,
        )

    @property
    def meets_outdoor_air(self) -> bool:
        """Whether anything here is checked. The soil's moisture is not known."""
        return self.beyond in ("outdoors", "air", "attic")

    def risks(self, construction: Construction) -> list[Risk]:
        """Each rule that the construction breaks. The condensation screen comes last."""
        risks, found = self._broken_rules(construction), self.condensation(construction)
        if found and _is_wet(found):
            helps = self.wetness(_with_barrier(construction)) < NOTABLE_KG_M2
            risks.append(condensation_risk(found, barrier_helps=helps))
        return risks

    def condensation(self, construction: Construction) -> Condensation | None:
        """The water that condenses in it by Glaser's method, with any plasterboard painted.

        It is None away from outdoor air, without the weather's humidity, and without a material's
        vapour resistance.
        """
        bare = self._glaser(construction)
        if not (bare and bare.peak_kg_m2 and kinds.is_plasterboard(construction.layers[-1])):
            return bare
        painted = self._glaser(derived_construction((*construction.layers, Layer(*_PAINT))))
        # Paint that is only assumed is not blamed for trapping a hot climate's vapour.
        return min(bare, painted or bare, key=_lifetime_water)

    def wetness(self, construction: Construction) -> float:
        """The most water [kg/m2] that gathers in a building's life: what `stay_dry` limits.

        It is infinite if another rule is broken, or a vapour resistance is missing. Without the
        outdoor humidity, the other rules alone decide.
        """
        if self._broken_rules(construction):
            return math.inf
        if self._climate is None:
            return 0.0
        found = self.condensation(construction)
        return _lifetime_water(found) if found else math.inf

    def notes(self, construction: Construction) -> list[Note]:
        """Say what could not be screened, and what the verdict takes for granted."""
        if not self.meets_outdoor_air:
            return []
        notes = _unscreened_notes(construction, self.weather)
        cover = wet_details.lined_masonry(construction) if self._is_in_the_rain else None
        if cover and all(map(kinds.is_mineral, cover)):
            notes.append(
                check(
                    "The masonry is insulated on the inside, so it stays dry only if its render "
                    "keeps the rain out. On an exposed wall, ordinary render may not.",
                    Advice("Give `rain_protected` if it does."),
                )
            )
        if _is_wet(self.condensation(construction)):
            notes += _sealed_loft_notes(construction)
        elif kinds.is_plasterboard(construction.layers[-1]) and _is_wet(self._glaser(construction)):
            notes.append(
                assumed(
                    f"The {construction.layers[-1].material.name} is assumed to be painted. Bare, "
                    "it would let in enough vapour to fail the condensation screen."
                )
            )
        return notes

    def _broken_rules(self, construction: Construction) -> list[Risk]:
        broken = []
        if self._is_in_the_rain and wet_details.lined_masonry(construction) == ():
            broken.append(DRIVING_RAIN)
        is_driven_in = self._is_wall and self.is_cooled and self._outdoors.max() > _HOT_MONTH_C
        if is_driven_in and wet_details.barrier_behind_reservoir(construction):
            broken.append(INWARD_VAPOUR)
        if self.beyond == "outdoors" and self.tilt < 60 and wet_details.cold_deck(construction):
            broken.append(COLD_DECK)
        return broken

    def _glaser(self, construction: Construction) -> Condensation | None:
        if self._climate is None:
            return None
        films = self.films
        if self.beyond == "attic":  # its air is still, and has the outdoor air's vapour
            films = Setting(self.tilt, self.beyond).films[0], films[1]
        if construction not in self._screened:  # the risks and the notes both ask
            self._screened[construction] = glaser(construction, films, *self._climate)
        return self._screened[construction]

    @cached_property
    def _screened(self) -> dict[Construction, Condensation | None]:
        return {}

    @property
    def _is_wall(self) -> bool:
        return self.beyond == "outdoors" and is_upright(self.tilt)

    @property
    def _is_in_the_rain(self) -> bool:
        return self._is_wall and not self.rain_protected

    @property
    def _outdoors(self) -> Array:
        return outdoors_by_month(self.weather)[0]

    @cached_property
    def _climate(self) -> tuple[tuple[Array, Array], tuple[Array, Array]] | None:
        """Each month's temperatures [°C] and vapour pressures [Pa], outside and inside."""
        outdoors, vapour = outdoors_by_month(self.weather)
        if vapour is None or not self.meets_outdoor_air:
            return None
        room, given = np.array(self.room), self.indoor_humidity
        humidity = assumed_indoor_humidity(outdoors) if given is None else given
        return (outdoors, room), (vapour, humidity * saturation_pressure(room))


@lru_cache(maxsize=4)
def outdoors_by_month(weather: Weather) -> tuple[Array, Array | None]:
    """The air's temperature [°C], and its vapour pressure [Pa] if that is known."""
    air, humidity = monthly_mean(weather.temp_air), weather.relative_humidity
    if humidity is None:
        return air, None
    return air, monthly_mean(humidity) / 100 * saturation_pressure(air)


def _lifetime_water(found: Condensation) -> float:
    return found.peak_kg_m2 + _LIFE_YEARS * found.yearly_gain_kg_m2


def _is_wet(found: Condensation | None) -> bool:
    return found is not None and _lifetime_water(found) >= NOTABLE_KG_M2


def _with_barrier(construction: Construction) -> Construction:
    """The construction with a barrier where a builder would put it: behind any lining board."""
    layers = list(construction.layers)
    layers.insert(len(layers) - kinds.is_plasterboard(layers[-1]), Layer(*_BARRIER))
    return derived_construction(layers)


def _unscreened_notes(construction: Construction, weather: Weather) -> list[Note]:
    materials = (layer.material for layer in construction.layers)
    lacking = dict.fromkeys(repr(m.name) for m in materials if m.vapour_resistance is None)
    if is_rated(construction):
        say = check if any(x.material.insulant for x in construction.layers) else assumed
        finding = "Only the construction's U-value is known, so it was not screened for moisture."
        return [say(finding, Advice("Give its layers."))]
    if weather.relative_humidity is None:
        cause = "because the weather has no humidity"
        fix = "Give `weather` a column of relative humidity or dew point."
    elif lacking:
        cause = f"for want of a vapour_resistance for {', '.join(lacking)}"
        fix = "Give it with the other properties, as in a `materials_file`."
    else:
        return []
    return [check(f"The construction was not screened for condensation, {cause}.", Advice(fix))]


def _sealed_loft_notes(construction: Construction) -> list[Note]:
    if all(layer.material.name != "attic-air" for layer in construction.layers):
        return []
    fix = (
        "For a ventilated loft, give only the ceiling's layers, with `surface` attic, or in a "
        "house with `attic`."
    )
    return [check("The screen takes attic-air to be sealed.", Advice(fix))]
