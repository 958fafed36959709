"""The shade of overhangs and fins, against geometry."""

import math

import numpy as np
import pytest

from optins.errors import InputError
from optins.model.exposure import solar_parts
from optins.model.house.description import Windows
from optins.model.house.shading import lit_share, open_shares, shaded, sun_on_opaque, under_overhang
from optins.weather.sun import sun_over
from tests.model.house.houses import box, city, loads_of, with_elements


def traced(windows, sideways, upward, outward, points=400):
    """The lit share, from a ray to each point of a grid, met with each shade as a rectangle."""
    middles = (np.arange(points) + 0.5) / points
    x, z = np.meshgrid(middles * windows.width, middles * windows.height)
    top, reach = windows.height + windows.overhang_gap, windows.overhang_reach
    way = (top - z) / upward
    along = x + way * sideways
    hit = (way > 0) & (way * outward <= windows.overhang)
    hit &= (along >= -reach) & (along <= windows.width + reach)
    for edge in 0.0, windows.width:
        way = (edge - x) / sideways
        hit |= (way > 0) & (way * outward <= windows.fins) & (z + way * upward <= top)
    return 1 - hit.mean()


@pytest.mark.parametrize("seed", range(40))
def test_the_lit_share_agrees_with_ray_tracing(seed):
    rng = np.random.default_rng(seed)
    windows = Windows(
        1, 2.8, 0.7, height=rng.uniform(0.5, 2.5), width=rng.uniform(0.5, 4),
        overhang=rng.choice([0, 0.4, 1.5]), overhang_gap=rng.uniform(0, 0.6),
        overhang_reach=rng.choice([0, 0.5, math.inf]), fins=rng.choice([0, 0.3, 1]),
    )  # fmt: skip
    directions = rng.uniform([-1, -0.3, 0.05], 1, (5, 3))
    expected = [traced(windows, *direction) for direction in directions]
    # A row of the grid is 0.25 % of the glass, and the model's strips are 24 at most.
    assert lit_share(windows, *directions.T) == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize(("depth", "gap"), [(0.3, 0), (1, 0.3), (3, 0.5)])
def test_the_sky_under_endless_eaves_is_that_of_crossed_strings(depth, gap):
    windows = Windows(1, 2.8, 0.7, height=1.5, overhang=depth, overhang_gap=gap)
    to_eaves = (math.hypot(depth, gap) + 1.5 - math.hypot(depth, gap + 1.5)) / (2 * 1.5)
    # The sum is over directions 3 degrees apart.
    assert open_shares(windows, 90.0) == pytest.approx((1 - 2 * to_eaves, 1, 1), abs=0.003)


@pytest.mark.parametrize("side", ["north", "east", "south", "west"])
def test_eaves_cast_the_shadow_of_the_profile_angle_on_each_side(side):
    weather, wall = city("Curitiba"), next(e for e in box().elements if e.name == side)
    sun, bare = sun_over(weather.site), solar_parts(weather, 90, wall.azimuth, 0.2)
    profile = np.tan(np.radians(90 - sun.zenith)) / np.cos(np.radians(sun.azimuth - wall.azimuth))
    lit = 1 - np.clip((0.8 * profile - 0.3) / 1.2, 0, 1)
    found = shaded(bare, 90, wall.azimuth, Windows(1, 2.8, 0.7, overhang=0.8), weather)
    assert found.beam == pytest.approx(bare.beam * lit, abs=1e-6)


def test_the_loads_do_not_jump_as_an_overhang_appears():
    def loads(depth):
        windows = Windows(4, 2.8, 0.7, overhang=depth)
        return loads_of(with_elements(box(), ["north"], windows=windows)).sum(axis=1)

    assert loads(1e-4) == pytest.approx(loads(0), rel=1e-4)
    assert loads(1)[0] > loads(0.5)[0] > loads(0)[0]
    assert loads(1)[1] < loads(0.5)[1] < loads(0)[1]


def test_a_skylight_can_have_no_overhang():
    with pytest.raises(InputError, match="only a wall"):
        loads_of(with_elements(box(), ["roof"], windows=Windows(4, 2.8, 0.7, overhang=1)))


@pytest.mark.parametrize("side", ["north", "west"])
def test_eaves_shade_the_opaque_wall_as_their_shadow_falls_on_a_grid(side):
    weather, house = city("Curitiba"), box()
    house = with_elements(house, [side], windows=Windows(6, 2.8, 0.7, overhang=0.8))
    wall, storey = next(e for e in house.elements if e.name == side), 2.7
    assert house.volume / house.floor_area == pytest.approx(storey)
    sun, bare = sun_over(weather.site), solar_parts(weather, 90, wall.azimuth, 0.2)
    profile = np.tan(np.radians(90 - sun.zenith)) / np.cos(np.radians(sun.azimuth - wall.azimuth))
    levels, eaves = (np.arange(540) + 0.5)[:, None] * storey / 540, 1.35 + 0.6 + 0.3
    opaque = wall.area / storey - (6 / 1.2) * (np.abs(levels - 1.35) < 0.6)
    is_lit = (levels > eaves) | (levels < eaves - 0.8 * profile)
    expected = bare.beam * (opaque * is_lit).sum(axis=0) / opaque.sum()

    whole = sun_on_opaque(bare, 90, wall.azimuth, under_overhang(house, wall), weather)
    diffuse = sun_on_opaque(
        bare._replace(beam=0 * bare.beam), 90, wall.azimuth, under_overhang(house, wall), weather
    )
    # A row of the grid is 0.2 % of the wall, and the beam is under 1000 W/m2.
    assert whole - diffuse == pytest.approx(expected, abs=2)
    assert expected.sum() < 0.9 * bare.beam.sum()
