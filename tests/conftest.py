"""Run these through `python3 lab.py test`, which builds the jar and sets up the kernel's environment."""

import pytest
from support import Kernel


def pytest_addoption(parser):
    parser.addoption("--refresh", action="store_true", help="store each notebook's fresh outputs in its file")


@pytest.fixture(scope="module")
def kernel():
    with Kernel.started() as running:
        yield running
