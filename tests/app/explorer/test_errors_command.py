import json

import pytest

from starpair_app.cli import main


def errors(capsys, *words):
    return main(["errors", *words]), *capsys.readouterr()


def test_the_optimum_and_f_as_json(capsys):
    status, out, _ = errors(capsys, "--other", "-41.8", "--at", "0", "--groups", "4", "1", "--json")
    expected = {"optimum_deg": 6.38, "f_optimum": 2 / 9, "f": 0.25}
    assert (status, json.loads(out)) == (0, pytest.approx(expected, rel=1e-3))
    assert json.loads(errors(capsys, "--other", "30", "--at", "-150", "--json")[1])["f"] is None


def test_readable_output_and_a_plot(capsys, tmp_path):
    status, out, _ = errors(capsys, "--other", "135 00", "--at", "135", "--plot", str(tmp_path / "f.svg"))
    assert status == 0
    assert "v₀ = +18.43°: F = 0.7500" in out
    assert "infinite" in out
    assert "v₀ = 18.4°" in (tmp_path / "f.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [(["nan"], "--other: "), (["1", "--groups", "0", "1"], "--groups: "), (["1", "--plot", "f.doc"], "must end in")],
)
def test_bad_input_is_named(capsys, words, message):
    status, out, err = errors(capsys, "--other", *words)
    assert (status, out) == (2, "")
    assert message in err
