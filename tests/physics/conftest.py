"""Physics runs have the test's scheme, and write only their history unless the test asks for more."""
import pytest

from measures import HISTORY_ONLY


@pytest.fixture
def simulate(simulate, scheme):
    return lambda case, *settings, **how: simulate(case, scheme, HISTORY_ONLY, *settings, **how)
