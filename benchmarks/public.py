"""Makes the folder of public demands from clones of their repositories."""

import shutil
import xml.etree.ElementTree as ET

from judging import opened
from measure import WORK

_TYPES = ("vType", "vTypeDistribution")


def prepared(clones):
    """`clones` holds either repository or both, each under its own name."""
    folder = WORK / "public"
    folder.mkdir(exist_ok=True)
    for name in ("cologne3", "ingolstadt7"):
        if (source := clones / "sumo-rl/sumo_rl/nets/RESCO" / name).is_dir():
            shutil.copyfile(source / f"{name}.net.xml", folder / f"{name}.net.xml")
            _write(_as_trips(_elements(source / f"{name}.rou.xml")), folder / f"{name}.trips.xml")
    if (source := clones / "sumo-scenarios").is_dir():
        _bologna(source / "bologna/joined", "joined", folder / "bologna", has_own_routes=True)
        _bologna(source / "bologna/acosta", "acosta", folder / "acosta", has_own_routes=False)
        shutil.copytree(source / "bologna/acosta", folder / "acosta-project", dirs_exist_ok=True)
        _wildau(source / "Wildau", folder / "wildau")
    return folder


def _bologna(source, prefix, stem, has_own_routes):
    """Without the buses."""
    shutil.copyfile(source / f"{prefix}_buslanes.net.xml", f"{stem}.net.xml")
    shutil.copyfile(source / f"{prefix}_tls.add.xml", f"{stem}_tls.add.xml")
    vehicles = _elements(source / f"{prefix}.rou.xml")
    used = {vehicle.get("type") for vehicle in vehicles}
    types = [
        kind for kind in _elements(source / f"{prefix}_vtypes.add.xml") if kind.get("id") in used
    ]
    if has_own_routes:
        _write([*types, *vehicles], f"{stem}.given.rou.xml")
    _write(_as_trips([*types, *vehicles]), f"{stem}.trips.xml")


def _wildau(source, stem):
    """Without the trains."""
    with opened(source / "net.net.xml.gz") as net, open(f"{stem}.net.xml", "wb") as copy:
        shutil.copyfileobj(net, copy)
    demands = map(_elements, source.glob("*.rou.xml*"))
    elements = max(demands, key=lambda own: sum(element.tag == "flow" for element in own))
    trains = {kind.get("id") for kind in elements if kind.get("vClass", "").startswith("rail")}
    kept = [e for e in elements if e.tag in (*_TYPES, "flow") and e.get("type") not in trains]
    _write(kept, f"{stem}.trips.xml")


def _as_trips(elements):
    """Each vehicle keeps only its first and its last edge."""
    for element in elements:
        if element.tag == "vehicle":
            edges = element.find("route").get("edges").split()
            yield ET.Element("trip", element.attrib | {"from": edges[0], "to": edges[-1]})
        else:
            yield element


def _elements(path):
    with opened(path) as stream:
        return [*ET.parse(stream).getroot()]


def _write(elements, path):
    root = ET.Element("routes")
    root.extend(elements)
    ET.indent(root)
    ET.ElementTree(root).write(path)
