"""A tank's peak pressure in barg, as the terminal, the chart and the web page show it."""

from math import ceil, floor

from tankcert.common.triage import Estimate


def peak_range(estimate: Estimate) -> tuple[float, float] | None:
    """Return the lowest and the highest peak. A range is rounded outwards."""
    low, high = estimate.peak_low_barg, estimate.peak_high_barg
    if low is None or high is None:
        return None
    return (round(low, 2), round(high, 2)) if low == high else (floor(low * 10) / 10, ceil(high * 10) / 10)


def range_text(estimate: Estimate) -> str:
    """Return the range, or "" if the peak is known exactly. A lower end of zero is left out."""
    low, high = peak_range(estimate) or (0.0, 0.0)
    if low == high:
        return ""
    return f"{low:.1f} to {high:.1f}" if low else f"up to {high:.1f}"


def likely_text(estimate: Estimate) -> str:
    """Return the likely peak. One that is known exactly has a second decimal."""
    likely = estimate.peak_likely_barg
    return "" if likely is None else f"{likely:.{1 if range_text(estimate) else 2}f}"
