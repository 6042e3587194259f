import numpy as np
import pytest


@pytest.fixture(params=range(8))
def rng(request):
    """Run a property test once for each of a few fixed seeds."""
    return np.random.default_rng(request.param)
