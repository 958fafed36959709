"""The sun's place in the sky, from the mean elements of its orbit.

The elements are polynomials in time since 1900, with the values that pvlib's `ephemeris` has. The
tests hold the result to pvlib's.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from optins.core.timeline import Array

_DAYS_PER_CENTURY = 36525.0
_PERIGEE_A_DAY, _ANOMALY_A_DAY = 4.70684e-5, 0.985600267  # [degrees]
# [degrees] The coefficients of 1, T, T^2 and T^3, with T in centuries.
_PERIGEE = (281.22083, _PERIGEE_A_DAY * _DAYS_PER_CENTURY, 4.53e-4, 3e-6)
_MEAN_ANOMALY = (358.47583, _ANOMALY_A_DAY * _DAYS_PER_CENTURY, -1.5e-4, -3e-6)
_OBLIQUITY = (23.452294, -0.0130125, -1.64e-6, 5.03e-7)
_ECCENTRICITY = (0.01675104, -4.18e-5, -1.26e-7)
_SIDEREAL_S = (23925.836, 8640184.542, 0.0929)  # the stars' time at Greenwich, less universal time
_STAR_DAYS_A_DAY = 1.0027379093
_ABERRATION = 20 / 3600  # [degrees]


def sun_angles(days: Array, latitude: float, longitude: float) -> tuple[Array, Array, Array]:
    """Return the sun's zenith and azimuth [degrees], and the solar time [h].

    `days` count from noon UTC on 31 December 1899. The unit vector to the sun is turned from the
    plane of the orbit to that of the equator, then with the Earth, and then to the horizon.
    """
    centuries = days / _DAYS_PER_CENTURY
    along_orbit = _ecliptic_longitude(centuries)
    tilt = np.radians(polyval(centuries, _OBLIQUITY))
    to_equinox, across = np.cos(along_orbit), np.sin(along_orbit)
    to_pole, across = across * np.sin(tilt), across * np.cos(tilt)

    turns = days + 0.5 + polyval(centuries, _SIDEREAL_S) / 86400 + longitude / 360
    spin = 2 * np.pi * (turns - np.floor(turns))
    cos_spin, sin_spin = np.cos(spin), np.sin(spin)
    to_meridian = to_equinox * cos_spin + across * sin_spin
    west = to_equinox * sin_spin - across * cos_spin

    cos_north, sin_north = np.cos(np.radians(latitude)), np.sin(np.radians(latitude))
    up = to_meridian * cos_north + to_pole * sin_north
    south = to_meridian * sin_north - to_pole * cos_north
    zenith = np.degrees(np.arccos(np.clip(up, -1, 1)))
    azimuth = 180 + np.degrees(np.arctan2(west, south))
    return zenith, azimuth, 12 + 12 / np.pi * np.arctan2(west, to_meridian)


def _ecliptic_longitude(centuries: Array) -> Array:
    """Return how far [radians] the sun appears past the equinox: the equation of the centre."""
    mean, e = np.radians(polyval(centuries, _MEAN_ANOMALY)), polyval(centuries, _ECCENTRICITY)
    centre = (
        (2 * e - e**3 / 4) * np.sin(mean)
        + 5 / 4 * e**2 * np.sin(2 * mean)
        + 13 / 12 * e**3 * np.sin(3 * mean)
    )
    return np.radians(polyval(centuries, _PERIGEE)) + mean + centre - np.radians(_ABERRATION)


def sun_angles_as_stored(
    midnights: Array, hours: Array, latitude: float, longitude: float
) -> tuple[Array, Array, Array]:
    """Return what `sun_angles` does, at these hours after these midnights of UTC.

    It solves Kepler's equation, and goes by right ascension and declination. Each sum is taken in
    the order of pvlib's `ephemeris`, and so is rounded alike: stored studies were identified with
    that sun. Do not rearrange them.
    """
    days = midnights + hours / 24
    along_orbit = np.radians(_longitude_by_kepler(days))
    tilt = np.radians(_term_by_term(_OBLIQUITY, days / _DAYS_PER_CENTURY))
    declination = np.arcsin(np.sin(tilt) * np.sin(along_orbit))
    ascension = np.arctan2(np.cos(tilt) * np.sin(along_orbit), np.cos(along_orbit))
    past_noon = _sidereal_angle(midnights, hours, longitude) - np.degrees(ascension)

    north, spin = np.radians(latitude), np.radians(past_noon)
    up = np.cos(north) * np.cos(declination) * np.cos(spin) + np.sin(north) * np.sin(declination)
    northward = np.cos(north) * np.tan(declination) - np.sin(north) * np.cos(spin)
    azimuth = np.degrees(np.arctan2(-np.sin(spin), northward)) % 360
    solar_time = (180 + np.where(past_noon > 180, past_noon - 360, past_noon)) / 15
    return 90 - np.degrees(np.arcsin(up)), azimuth, solar_time


def _longitude_by_kepler(days: Array) -> Array:
    """Return how far [degrees] the sun appears past the equinox."""
    centuries = days / _DAYS_PER_CENTURY
    perigee, mean = (
        start + daily * days + square * centuries**2 + cube * centuries**3
        for daily, (start, _, square, cube) in (
            (_PERIGEE_A_DAY, _PERIGEE),
            (_ANOMALY_A_DAY, _MEAN_ANOMALY),
        )
    )
    mean, e = mean % 360, _term_by_term(_ECCENTRICITY, centuries)
    eccentric, change = mean, np.inf
    while change > 1e-4:
        better = mean + np.degrees(e) * np.sin(np.radians(eccentric))
        eccentric, change = better, np.abs(better - eccentric).max()
    tangent = np.sqrt((1 + e) / (1 - e)) * np.tan(np.radians(eccentric) / 2)
    true = 2 * (np.degrees(np.arctan2(tangent, 1)) % 360)
    return (perigee + true) % 360 - _ABERRATION


def _sidereal_angle(midnights: Array, hours: Array, longitude: float) -> Array:
    """Return how far [degrees] the meridian has turned past the equinox."""
    seconds = _term_by_term((45.836, *_SIDEREAL_S[1:]), midnights / _DAYS_PER_CENTURY)
    turns = 6 / 24 + 38 / 1440 + seconds / 86400  # 6 h 38 min 45.836 s is `_SIDEREAL_S[0]`
    at_greenwich = (360 * (turns % 1) + 360 * (_STAR_DAYS_A_DAY * hours / 24)) % 360
    return (360 + at_greenwich + longitude) % 360


def _term_by_term(coefficients: tuple[float, ...], x: Array) -> Array:
    """Return a polynomial's value, summed from its lowest power."""
    return sum((c * x**power for power, c in enumerate(coefficients)), np.zeros_like(x))
