"""Measures ours and its peers in turn, and prints medians and ratios."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Reading:
    """Peaks are resident gigabytes: of the process that does the work, and of all that it needs around it."""

    rate: float
    peak: float
    platform_peak: float | None = None


@dataclass(frozen=True)
class Side:
    name: str
    measure: Callable[[], Reading]
    # One that takes minutes over a few steps has a single turn.
    slow: bool = False


def compare(unit: str, ours: list[Side], peers: list[Side], rounds: int) -> float:
    """Returns the median rate of the first of ours."""
    readings = {side.name: [] for side in ours + peers}
    for turn in range(rounds):
        for side in ours + peers:
            if turn == 0 or not side.slow:
                readings[side.name].append(reading := side.measure())
                print(f"    {side.name}: {figure(reading.rate)}", file=sys.stderr, flush=True)

    medians = {name: median_of(own) for name, own in readings.items()}
    for name, own in readings.items():
        print(f"  {name:28} {describe(medians[name], [each.rate for each in own], unit)}")
    for own, peer in ((own.name, peer.name) for own in ours for peer in peers):
        speed, memory = medians[own].rate / medians[peer].rate, medians[own].peak / medians[peer].peak
        print(f"  {own} against {peer}: {speed:.2f} times the speed, in {memory:.2f} of the memory", flush=True)
    return medians[ours[0].name].rate


def median_of(readings: list[Reading]) -> Reading:
    around = [each.platform_peak for each in readings if each.platform_peak]
    return Reading(
        median(each.rate for each in readings),
        median(each.peak for each in readings),
        median(around) if around else None,
    )


def describe(middle: Reading, rates: list[float], unit: str) -> str:
    spread = f"{figure(min(rates))} to {figure(max(rates))}" if len(rates) > 1 else "one turn"
    around = f", and {middle.platform_peak:.2f} GB with the whole platform" if middle.platform_peak else ""
    return f"{figure(middle.rate):>9} {unit} a second ({spread}); {middle.peak:.2f} GB{around}"


def figure(rate: float) -> str:
    return f"{rate:,.0f}" if rate >= 100 else f"{rate:.3g}"
