import numpy as np
import pytest
from PIL import Image

from optins.errors import SolverError
from validation.oracles import nonlinear_case as case
from validation.paper import __main__ as reproduce_paper
from validation.paper import crank_nicolson
from validation.paper.face_flux import one_sided_slope


@pytest.mark.slow
def test_crank_nicolson_reaches_the_accuracy_of_the_papers_timing_table():
    solution, _ = crank_nicolson.solve(1001, 1e-2, duration=12.0)
    assert case.node_errors(solution).max() < 1e-3  # the paper says "of the order of 1e-4"


def test_crank_nicolson_is_second_order_in_time():
    steps, end = [0.4, 0.2, 0.1], np.array([12.0])
    # So many nodes that the error in space is far below the error in time.
    solutions = [crank_nicolson.solve(4001, step, duration=end[0])[0] for step in steps]
    # At the end, because the solution is not smooth at t = 0, where the faces start to change.
    exact = case.reference().field(end, solutions[0].x[-1:])[0]
    errors = [np.abs(solution.u[-1] - exact).max() for solution in solutions]
    # Higher-order terms bend the line a little at such long steps.
    assert np.polyfit(np.log(steps), np.log(errors), 1)[0] == pytest.approx(2, abs=0.2)


def test_crank_nicolson_reports_an_iteration_that_does_not_converge(monkeypatch):
    monkeypatch.setattr(crank_nicolson, "_MAX_ITERATIONS", 1)
    with pytest.raises(SolverError, match="shorter step"):
        crank_nicolson.solve(51, 0.1)


def test_the_one_sided_slope_is_exact_for_a_parabola_from_either_face():
    x = np.array([[0.0, 0.1, 0.35], [1.0, 0.8, 0.75]])
    assert one_sided_slope(x, 3 * x**2 - 2 * x) == pytest.approx(6 * x[:, 0] - 2)


@pytest.mark.slow
@pytest.mark.parametrize("part", reproduce_paper.PARTS)
def test_a_part_prints_its_tables_and_draws_its_figure(part, tmp_path, capsys):
    output = tmp_path / "new" / "folder"
    reproduce_paper.main([part, "--quick", "--output", str(output)])
    printed = capsys.readouterr().out
    assert "| ---" in printed
    assert " nan" not in printed
    expected = [] if part in ("timing", "climate") else [output / f"paper-{part}.png"]
    assert list(output.iterdir()) == expected
    for path in expected:
        assert path.stat().st_size < 150_000  # small enough to commit
        with Image.open(path) as image:
            assert len(image.getcolors()) > 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["roofs"], "Choose from benchmark"), (["--output", __file__], "another --output")],
)
def test_bad_arguments_are_refused_before_any_work(arguments, message, capsys):
    with pytest.raises(SystemExit):
        reproduce_paper.main(["climate", *arguments])
    printed = capsys.readouterr()
    assert message in printed.err
    assert not printed.out
