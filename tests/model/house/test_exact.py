"""A linear house against its exact periodic solution, found harmonic by harmonic."""

from dataclasses import replace

import numpy as np
import pytest

from optins.construction import ground
from optins.core.timeline import HOURS, YEAR_S
from optins.model.ground import layers_resistance
from optins.solver import lanes
from optins.solver.zone.periodic import solve_zone
from tests.model.house.houses import FREE, box, city, model_of, random_house

PER_HOUR = 12
SAMPLES = PER_HOUR * HOURS
OMEGA = 2 * np.pi / YEAR_S * np.maximum(np.arange(SAMPLES // 2 + 1), 1e-9)
HELD = {"heating_points": (22.0,) * 24, "cooling_points": (22.0,) * 24}


def spectrum(hourly, placed_at):
    """Of a series that is linear between values `placed_at` of the way through each hour."""
    hours = np.arange(SAMPLES) / PER_HOUR
    return np.fft.rfft(np.interp(hours, np.arange(HOURS) + placed_at, hourly, period=HOURS))


def constant(value):
    return np.where(np.arange(len(OMEGA)) == 0, value * SAMPLES, 0.0)


def linear_zone(house, where):
    """With fixed films, shut windows, and air of one density."""
    zone = model_of(replace(house, h_in=8.0, h_out=20.0, open_windows=0.0), where).zone()
    return replace(zone, climate=zone.climate._replace(air_capacity=np.full(HOURS, 1200.0)))


def exact_room(zone):
    """The spectra of `source` and `admittance`: the air is given `source - admittance T` [W]."""
    climate, room = zone.climate, zone.room
    air, cosine, sine = (spectrum(s, 1.0) for s in (climate.air, climate.cosine, climate.sine))
    beam, diffuse = spectrum(climate.beam, 0.5), spectrum(climate.diffuse, 0.5)
    source = constant(room.convective_gains[0]) + 1200.0 * room.leaks[0] * air
    admittance = 1200.0 * room.leaks[0] + 1j * OMEGA * room.capacity
    walls = len(zone.walls)
    for number, (outside, inside) in enumerate(zip(zone.outside, zone.inside, strict=True)):
        batch, lane = divmod(number, lanes.WALLS)
        sun = spectrum(lanes.by_wall(climate.absorbed)[batch, :, lane], 0.5)
        beyond = outside.air_share * air + constant(outside.mean)
        beyond = beyond + outside.cosine * cosine + outside.sine * sine
        # Going inwards, the heat that arrives at each plane is `gain - loss T`.
        gain, loss = outside.least_film * beyond, outside.least_film
        if number < walls:
            gain = gain + sun
            for slab in zone.walls[number]:
                wave = np.sqrt(1j * OMEGA * slab.capacity / slab.conductivity)
                effusive, decay = slab.conductivity * wave, np.exp(-wave * slab.thickness)
                tanh = np.tanh(wave * slab.thickness)
                divisor = 1 + loss * tanh / effusive
                gain = gain * 2 * decay / (1 + decay**2) / divisor
                loss = (loss + effusive * tanh) / divisor
        else:
            divisor = 1 + loss * zone.panes[number - walls]
            gain, loss = (gain + sun / 2) / divisor + sun / 2, loss / divisor
        gain = gain + inside.beam_share * beam + inside.diffuse_share * diffuse
        gain = gain + constant(inside.radiant_share * room.radiant_gains[0])
        to_air = inside.area * inside.least_film / (inside.least_film + loss)
        source, admittance = source + to_air * gain, admittance + to_air * loss
    return source, admittance


def as_reported(series):
    """The mean of the two instants that end the halves of each hour."""
    return np.roll(series[:: PER_HOUR // 2], -1).reshape(HOURS, 2).mean(axis=1)


LIGHT = "530/900/0.14:0.012 12/840/0.04:0.09 950/840/0.16:0.012"
HOUSES = {
    "default": box(),
    "insulated": box(walls="xps:0.1 brick:0.15", roof="concrete:0.15 xps:0.05"),
    "light": box(walls=LIGHT, roof=LIGHT, floor=LIGHT, floor_over="crawlspace", window_u=5.7),
    **{f"random {seed}": random_house(seed) for seed in range(3)},
}


@pytest.mark.parametrize("where", ["Curitiba", "Chicago"])
@pytest.mark.parametrize("name", HOUSES)
def test_loads_are_within_three_in_a_thousand(name, where):
    zone = linear_zone(replace(HOUSES[name], **HELD), where)
    source, admittance = exact_room(zone)
    plant = np.fft.irfft(admittance * constant(22.0) - source)
    exact = np.maximum([plant, -plant], 0).mean(axis=1)
    year = solve_zone(zone)
    # The promise of the tuned scheme for one wall.
    assert np.abs([year.heating.mean(), year.cooling.mean()] - exact).sum() < 3e-3 * exact.sum()


@pytest.mark.parametrize("name", HOUSES)
def test_free_running_air_follows_the_exact_solution(name):
    zone = linear_zone(replace(HOUSES[name], **FREE), "Chicago")
    source, admittance = exact_room(zone)
    exact = as_reported(np.fft.irfft(source / admittance))
    error = solve_zone(zone).air - exact
    assert np.sqrt(np.mean(error**2)) < 3e-3 * exact.std()


@pytest.mark.parametrize("floor", ["concrete:0.1", "xps:0.1 concrete:0.1"])
@pytest.mark.parametrize("beyond", ["ground", "crawlspace"])
def test_a_floor_passes_the_heat_of_iso_13370(beyond, floor):
    house = box(floor=floor, floor_over=beyond, window_share=0, gains=0)
    house = replace(house, h_in=1 / ground.FLOOR_FILM_RESISTANCE, **HELD)
    model, slab, air = model_of(house, "Chicago"), house.elements[-1], city("Chicago").temp_air
    flow = solve_zone(model.zone(), detailed=True).conducted[:, 5] / 86400
    # What is left of the start is a few parts in 100,000.
    assert flow.mean() == pytest.approx(80 * model.u_value_of(slab) * (air.mean() - 22), rel=1e-3)
    if beyond == "ground":
        wave = np.fft.rfft(flow)[1] / np.fft.rfft(air.reshape(-1, 24).mean(axis=1))[1]
        plan, resistance = ground.Footprint(80, 36), layers_resistance(slab.construction)
        hpe = ground.outdoor_wave_conductance(plan, resistance)
        assert wave == pytest.approx(hpe * np.exp(-2j * np.pi / 12), rel=3e-3)
