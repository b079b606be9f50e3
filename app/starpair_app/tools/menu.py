"""The calculators' entries in the Tools menu. Their modules are imported when one is opened."""

from functools import partial

from starpair_app.window.main_window import MainWindow
from starpair_app.window.registry import lazy

# Groups of entries: the text, and the declaration as module:name.
GROUPS = (
    {
        "&Mean of nights": "directions:MEAN_OF_NIGHTS",
        "Meridian from both &elongations": "directions:ELONGATIONS",
        "Azimuth to another &pier": "directions:PIER_TRANSFER",
    },
    {
        "Wire distances from &transits": "transits:WIRES_FROM_TRANSITS",
        "Wire distances from the &circle": "transits:WIRES_FROM_CIRCLE",
        "Half the &face difference": "transits:FACE_DIFFERENCE",
        "Error of the meridian mar&k": "transits:MARK_ERROR",
        "Lateral &refraction": "transits:LATERAL_REFRACTION",
    },
    {
        "κ₀ from a pole star, with the &screw": "pivots:WITH_SCREW",
        "κ₀ from a pole star, with&out the screw": "pivots:WITHOUT_SCREW",
        "κ₀ from the prime &vertical": "pivots:FROM_LATITUDES",
    },
)

_show_calculator = lazy("tools.dialog:show_calculator")


def install(window: MainWindow) -> None:
    """Add the calculators to the Tools menu."""
    for group in GROUPS:
        window.menus["tools"].addSeparator()
        for text, declaration in group.items():
            window.add_action(
                "tools", f"{text}…", partial(_show_calculator, window, text.replace("&", ""), declaration)
            )
