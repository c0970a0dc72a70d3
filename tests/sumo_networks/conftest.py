import pytest
from support.networks import generated


@pytest.fixture(scope="session")
def grid(tmp_path_factory):
    """3x3 junctions, A0 to C2, 200 m apart and with sidewalks. B1 has a light."""
    path = tmp_path_factory.mktemp("grid") / "net.xml"
    shape = ["--grid", "--grid.number", 3, "--grid.length", 200]
    return generated(path, *shape, "--tls.set", "B1", "--sidewalks.guess")


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
