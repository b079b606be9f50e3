import math

import pytest
from matplotlib.figure import Figure

from starpair.reduction.results import Ellipse, Residual, SetResult
from starpair_app.plots.export import render
from starpair_app.plots.position_lines import draw_position_lines, position_lines
from starpair_app.plots.residuals import draw_residuals
from starpair_app.theme.colours import DAY


def sighted(*rows):
    residuals = (Residual((), sight, r"$\x$", arcsec, 1.0, azimuth, 40.0, True) for sight, arcsec, azimuth in rows)
    return SetResult(0, "altitudes", residuals=tuple(residuals), ellipse=Ellipse(2.0, 1.0, 30.0))


def test_a_body_computed_higher_than_read_has_its_line_away_from_it():
    (_, azimuth, distance), _ = position_lines(sighted((0, 1.0, 359.5), (0, 3.0, 0.5), (0, 0.0, 20.0)))
    assert (math.cos(azimuth), distance) == pytest.approx((1, -2))


def test_the_ellipse_lies_along_its_azimuth():
    axes = draw_position_lines(Figure(), DAY, sighted((0, 1.0, 10.0), (1, -1.0, 100.0)))
    end = axes.patches[0].get_patch_transform().transform((1, 0))
    assert end == pytest.approx((2 * math.sin(math.radians(30)), 2 * math.cos(math.radians(30))))


@pytest.mark.parametrize("draw", [draw_residuals, draw_position_lines])
@pytest.mark.parametrize("result", [sighted((0, 0.0, 10.0)), SetResult(0, "pewzow")])
def test_any_name_and_no_result_can_be_drawn(draw, result):
    assert render(lambda figure, colours: draw(figure, colours, result), "png", dpi=40).startswith(b"\x89PNG")
