"""Fixtures for every test that goes through the real programs."""
import itertools

import pytest

pytest.register_assert_rewrite("engine")

import engine  # noqa: E402  (after the line above, so that its assertions explain themselves)


def pytest_addoption(parser):
    parser.addoption("--scheme", help="run the tests that are marked with schemes under this one, and no other")


def pytest_generate_tests(metafunc):
    """A test that is marked schemes("refined", "sharp") runs once under each. So does each test of a marked file."""
    marker = metafunc.definition.get_closest_marker("schemes")
    if marker and "scheme" in metafunc.fixturenames:
        chosen = metafunc.config.getoption("scheme")
        metafunc.parametrize("scheme", [name for name in marker.args if chosen in (None, name)], indirect=True)


def pytest_sessionstart(session):
    if not engine.ENGINE.exists():
        pytest.exit(f"{engine.ENGINE} is missing: run ./run build, or set WAVETANK_BUILD", returncode=2)


@pytest.fixture
def scheme(request):
    """The setting that names the test's scheme, so that what it tests does not change with the engine's default."""
    return f"numerics.scheme={request.param}"


@pytest.fixture
def simulate(tmp_path):
    """simulate(case, *settings, ranks=1, threads=1) runs a case to its end in a new folder: see engine.run."""
    numbers = itertools.count(1)

    def run_in_new_folder(case, *settings, **how):
        return engine.run(case, tmp_path / f"run-{next(numbers)}", *settings, **how)

    return run_in_new_folder
