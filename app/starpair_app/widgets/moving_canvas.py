"""A plot in which a few things move, without the rest being drawn again."""

from typing import TYPE_CHECKING, Any

from starpair_app.plots.style import Drawing
from starpair_app.widgets.canvas import PlotCanvas

if TYPE_CHECKING:
    from matplotlib.artist import Artist

    from starpair_app.theme.manager import Theme


class MovingCanvas(PlotCanvas):
    """The drawing hands its moving artists to `set_moving`; after changing them, call `redraw_moving`."""

    def __init__(self, theme: "Theme", drawing: Drawing, name: str) -> None:
        super().__init__(theme, drawing, name)
        self._moving: list[Artist] = []
        self._backdrop: Any = None

    @property
    def is_current(self) -> bool:
        """Whether the figure holds what the drawing would draw now."""
        return not self._outdated

    def set_moving(self, artists: "list[Artist]") -> None:
        self._moving = sorted(artists, key=lambda artist: artist.get_zorder())
        for artist in artists:
            artist.set_animated(True)
            artist.set_in_layout(False)

    def draw(self) -> None:
        super().draw()
        self._backdrop = self.copy_from_bbox(self.figure.bbox)
        self._draw_moving()

    def redraw_moving(self) -> None:
        self.paint_moving()
        self.update()

    def paint_moving(self) -> None:
        """Bring the picture up to date, for a paint event that is already under way."""
        if self._backdrop is not None and not (self._outdated or self._draw_pending):
            self.restore_region(self._backdrop)
            self._draw_moving()

    def _draw_moving(self) -> None:
        for artist in self._moving:
            self.figure.draw_artist(artist)
