"""Blocks in netconvert's layout must read as the parser reads them, element by element.

With single quotes a file is the same XML, but has no block.
"""

import re
from pathlib import Path
from random import Random

import pytest
from support.networks import generated

from signalcab.errors import InputError
from signalcab.sumo.formats import netconvert, xmlstream
from signalcab.sumo.formats.scenery import read_scenery

KINDS = {
    "lights": ["--default-junction-type", "traffic_light", "--turn-lanes", 1],
    "footways": ["--tls.set", "B1", "--sidewalks.guess", "--crossings.guess", "-L", 2],
    "stops": ["--default-junction-type", "allway_stop", "--no-internal-links"],
}
VALUES = [
    *("", " ", "0", "1", "7", "-1", "1e3", "1234567890.00", "nan", "&amp;", "&", "<", ">", "路"),
    *("\t", "\n", "\x01", "A0B0", ":B1_0", ":B1_0_0", "B1", "internal", "rail_signal", "bus"),
]


@pytest.fixture(scope="module", params=KINDS)
def text(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("blocks") / "net.xml"
    return generated(path, "--grid", "--grid.number", 3, *KINDS[request.param]).read_text()


def outcome(text):
    Path("net.xml").write_bytes(text.encode())
    warnings = []
    try:
        return repr(read_scenery("net.xml", [], None, warnings.append).roads), warnings
    except InputError as error:
        return str(error)


def agreed(text):
    found = outcome(text)
    assert found == outcome(text.replace('"', "'"))
    return found


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_netconvert_still_writes_blocks(text, line_end):
    text = text.replace("\n", line_end)
    assert "Connection(" in agreed(text)[0]
    for block in (netconvert.INTERNAL_EDGES, netconvert.JUNCTIONS, netconvert.CONNECTIONS):
        text = re.sub(f"<{block}", "", text)
    assert not re.search('<connection |<junction |function="internal"', text)


def test_blocks_cut_by_the_end_of_a_chunk(text, monkeypatch):
    whole = outcome(text)
    for size in (97, 1000, 4099):
        monkeypatch.setattr(xmlstream, "_CHUNK_BYTES", size)
        assert outcome(text) == whole


@pytest.mark.parametrize(
    "wrap", ["<!--\n{}-->\n", "<![CDATA[\n{}]]>\n", "<?x\n{}?>\n", "<a>\n{}</a>\n"]
)
def test_what_only_looks_like_a_block(text, wrap):
    line = re.search(r" *<connection from=\"A0.*\n", text)[0]
    roads, _ = agreed(text.replace(line, wrap.format(line)))
    assert roads == outcome(text.replace(line, ""))[0] != outcome(text)[0]


def test_attributes_from_a_document_type(text):
    head = '<!DOCTYPE net [<!ATTLIST connection allow CDATA "bus">]>\n<net '
    assert "permission=('bus', '')" in agreed(text.replace("<net ", head))[0]


def test_damaged_files_read_alike_and_are_refused_at_the_same_place(text):
    random, refused = Random(1), 0
    values = list(re.finditer('(?<==")[^"]*', text))
    for _ in range(150):
        start, end = random.choice(values).span()
        refused += isinstance(agreed(text[:start] + random.choice(VALUES) + text[end:]), str)
    for _ in range(30):
        start = random.choice(values).end() + 1
        refused += isinstance(agreed(text[:start] + text[text.index("\n", start) :]), str)
    assert 50 < refused < 150


def test_no_group_repeats_possessively():
    """Debian 12's Python 3.11.2 would take half an element into the block."""
    assert not re.search(r"\)[*+?]\+", Path(netconvert.__file__).read_text())
