"""Hold a reduction, as the JSON that the command line prints, against a simulated night's truth."""

import math


def error_of(name, value, truth):
    """Found less true, in the quantity's own unit."""
    return (value - truth + 180) % 360 - 180 if name.endswith("_deg") else value - truth


def error_arcsec(name, value, truth, latitude):
    """The same as an angle on the sky: a second of time moves the zenith by 15″ cos φ."""
    on_parallel = math.cos(math.radians(latitude)) if name == "longitude_deg" or name.endswith("_s") else 1
    return error_of(name, value, truth) * on_parallel * {"deg": 3600, "s": 15, "arcsec": 1}[name.rpartition("_")[2]]


def errors_arcsec(reduced_set, truth, latitude, route="results"):
    """By quantity. The rigorous route must give all that is true; the textbook's, at least the first."""
    found = reduced_set[route] | reduced_set.get("marks", {})
    names = [name for name in truth if name != "marks"]
    if route == "classical":
        main = [name for name in names if name in ("latitude_deg", "longitude_deg", "clock_s", "azimuth_deg")]
        names = [name for name in names if name in found or name in main]
    errors = {name: error_arcsec(name, found[name]["value"], truth[name], latitude) for name in names}
    return errors | {
        name: error_of("_deg", found[name]["value"], true) * 3600 for name, true in truth.get("marks", {}).items()
    }
