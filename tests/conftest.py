import pytest

from lemniscus.backends import BACKENDS


@pytest.fixture(params=BACKENDS)
def backend(request):
    return request.param
