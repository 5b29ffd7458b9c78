"""What decides the verdict on a case: its margin, and the values that may not be taken as they stand."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from satshare.methods.bo1697 import equations as eq
from satshare.methods.bo1697.parameters import BANDWIDTH_MHZ, DEFAULT_DISH_CM, PLAN_TOP_GHZ, Case, Parameters
from satshare.methods.doubts import Doubt, Judged, departure, judge
from satshare.methods.frames import column
from satshare.radio import Array, Mask, Values
from satshare.radio.geometry import (
    closest_longitudes_deg,
    gso_position_km,
    position_km,
    topocentric_angle_deg,
    wrap_deg,
)

NOTE_8_CM = 60
TEXT = Parameters()


@dataclass(frozen=True)
class Terms:
    """The study, and one value a case. A Region of 0 and NaN stand for what is not given."""

    p: Parameters
    region: Any
    in_use_before_2003: Array
    notified_cm: Array
    noise_k: Array
    bandwidth_mhz: Array
    pfd_dbw_m2: Array
    separation_deg: Array
    true_angle_deg: Array
    regional_bandwidth: bool = False
    in_plan_band: bool = False

    @classmethod
    def of(cls, p: Parameters, cases: list[Case], spacing_deg: Values | None = None) -> "Terms":
        """With the interferer where it is, or at this spacing on its own side."""
        wanted_deg, interfering_deg = (column(cases, f"{side}_longitude_deg") for side in ("wanted", "interfering"))
        if spacing_deg is not None:
            interfering_deg = wanted_deg + np.where(wrap_deg(interfering_deg - wanted_deg) < 0, -1, 1) * spacing_deg
        nearest_deg = closest_longitudes_deg(
            wanted_deg, interfering_deg, column(cases, "station_keeping_deg")
        )  # Note 3
        station = position_km(column(cases, "station_latitude_deg"), column(cases, "station_longitude_deg"))
        return cls(
            p,
            region=column(cases, "region", p.region or 0).astype(int),
            in_use_before_2003=column(cases, "in_use_before_2003"),
            notified_cm=column(cases, "diameter_cm"),
            noise_k=column(cases, "noise_temperature_k", p.noise_temperature_k or np.nan),
            bandwidth_mhz=np.array([BANDWIDTH_MHZ[case.region] if case.region else p.bandwidth_mhz for case in cases]),
            pfd_dbw_m2=column(cases, "pfd_dbw_m2"),
            separation_deg=np.abs(nearest_deg[1] - nearest_deg[0]),
            true_angle_deg=topocentric_angle_deg(station, *map(gso_position_km, nearest_deg)),
        )

    def read(self, **changes: Any) -> "Terms":
        """In another reading, which may change parameters or terms."""
        terms = {name: changes.pop(name) for name in list(changes) if name in vars(self)}
        t = replace(self, p=self.p.model_copy(update=changes), **terms)
        if t.regional_bandwidth:  # in a band wider than the Region's, all of the pfd may lie within the Region's
            t = replace(t, bandwidth_mhz=np.minimum(t.bandwidth_mhz, by_region(BANDWIDTH_MHZ, t.region, 27)))
        if t.in_plan_band:
            frequency_ghz = np.clip(t.p.frequency_ghz, TEXT.frequency_ghz, by_region(PLAN_TOP_GHZ, t.region, 12.7))
            t = replace(t, p=t.p.model_copy(update={"frequency_ghz": frequency_ghz}))
        return t

    @property
    def assumed_angle_deg(self) -> Array:
        return eq.topocentric_deg(self.p, self.separation_deg)


def by_region(values: dict[int, float], region: Any, unknown: float) -> Array:
    return np.array([unknown, *values.values()])[region]


def dishes_cm(t: Terms) -> list[Array]:
    """The dish whose level applies under Notes 1 and 8; or two, where the inputs do not decide."""
    notified_cm = np.where(np.isnan(t.notified_cm), by_region(DEFAULT_DISH_CM, t.region, NOTE_8_CM), t.notified_cm)
    applies = (t.region == 2) | ((t.region == 3) & (t.in_use_before_2003 == 1))
    ruled_out = (t.region == 1) | ((t.region == 3) & (t.in_use_before_2003 == 0))
    one, other = (np.where(lifted, np.maximum(notified_cm, NOTE_8_CM), notified_cm) for lifted in (ruled_out, ~applies))
    return [one] if np.array_equal(one, other) else [one, other]


def noise_k(t: Terms, diameter_cm: Array) -> Array:
    return np.where(np.isnan(t.noise_k), eq.noise_temperature_k(TEXT, diameter_cm), t.noise_k)


def limit_dbw_m2(t: Terms, diameter_cm: Array, phi_deg: Values) -> Array:
    """Annex 1 §1 at the angle that the dish sees, under the cap of recommends 2."""
    isotropic = eq.isotropic_pfd_dbw_m2(t.p, noise_k(t, diameter_cm), t.bandwidth_mhz)
    return np.minimum(isotropic - eq.gain_dbi(t.p, diameter_cm, phi_deg), eq.cap_dbw_m2(t.bandwidth_mhz))


def applicable_dbw_m2(t: Terms, diameter_cm: Array) -> Array:
    """At the assumed angle, or at an earth station's true one if that is worse.

    Recommends 1 refers to the tables, so a pfd is within a level that Table 1 or 2 rounds up to it.
    """
    assumed = limit_dbw_m2(t, diameter_cm, t.assumed_angle_deg)
    level = np.fmin(assumed, limit_dbw_m2(t, diameter_cm, t.true_angle_deg))
    as_printed = _tabulated(t, diameter_cm) & (level > assumed - 1e-9) & (t.pfd_dbw_m2 < level.round(1) + 1e-9)
    return np.where(as_printed, np.maximum(level, t.pfd_dbw_m2), level)


def _tabulated(t: Terms, diameter_cm: Array) -> Mask:
    found = np.isin(diameter_cm, TEXT.dish_diameters_cm) & np.isin(
        t.separation_deg.round(6), [0, *TEXT.separations_deg]
    )
    for name in "frequency_ghz", "delta_t_over_t_percent", "efficiency", "topocentric_factor":
        found = found & (getattr(t.p, name) == getattr(TEXT, name))
    return found & (t.bandwidth_mhz == 27) & (noise_k(t, diameter_cm) == eq.noise_temperature_k(TEXT, diameter_cm))


def margin_db(t: Terms) -> Array:
    return np.min([applicable_dbw_m2(t, diameter_cm) for diameter_cm in dishes_cm(t)], axis=0) - t.pfd_dbw_m2


def doubts(t: Terms) -> list[Doubt]:
    p, no_region, no_date = t.p, t.region == 0, np.isnan(t.in_use_before_2003) & (t.notified_cm < NOTE_8_CM)
    regions = [
        {
            "region": np.where(no_region, region, t.region),
            "bandwidth_mhz": np.where(no_region & (t.bandwidth_mhz == 27), regional_mhz, t.bandwidth_mhz),
        }
        for region, regional_mhz in BANDWIDTH_MHZ.items()
    ]
    dates = [{"in_use_before_2003": np.where(no_date, early, t.in_use_before_2003)} for early in (0, 1)]
    own_noise = [] if np.isnan(t.noise_k).all() else [{"noise_k": np.nan * t.noise_k}]
    wider = [{"regional_bandwidth": True}] if p.bandwidth_mhz != BANDWIDTH_MHZ[p.region or 1] else []
    outside = [] if TEXT.frequency_ghz <= p.frequency_ghz <= PLAN_TOP_GHZ[3] else [{"in_plan_band": True}]
    return [
        Doubt(
            "missing", ["region"], regions if no_region.any() else [],
            "No Region is given, and the level depends on it (Notes 1 and 8; Annex 1, §1).",
        ),
        Doubt(
            "missing", ["in_use_before_2003"], dates if no_date.any() else [],
            "In Region 3, a dish under 60 cm counts only for a network in use before 9 June 2003 (Note 8).",
        ),
        departure(p, "delta_t_over_t_percent", 6, "a rise in noise above the Recommendation's 6% (Note 7)"),
        departure(p, "efficiency", 0.65, "another efficiency than the Recommendation's 65% (Note 7)"),
        departure(p, "topocentric_factor", 1.1, "another angle than 1.1 times the separation (Annex 1, §2)"),
        Doubt("departure", ["noise_temperature_k"], own_noise, "a higher noise than that of Note 7"),
        Doubt("departure", ["reference_bandwidth_mhz"], wider, "a wider bandwidth than the Region's"),
        Doubt("departure", ["frequency_ghz"], outside, "a frequency outside the band of the Region's Plan"),
    ]  # fmt: skip


def judged(t: Terms) -> Judged:
    return judge(t.p, lambda **reading: margin_db(t.read(**reading)), doubts(t))
