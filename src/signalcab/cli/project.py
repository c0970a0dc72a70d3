"""What we take from a .sumocfg, the configuration of a SUMO project."""

import re
from collections.abc import Collection

# sumo's names and synonyms, each with the option of ours that it sets.
TAKEN = {
    name: ours
    for ours, names in {
        "net-file": "net-file net n",
        "route-files": "route-files routes r",
        "additional-files": "additional-files additional a",
        "begin": "begin b",
        "end": "end e",
        "scale": "scale",
        "scale-suffix": "scale-suffix",
        "junction-taz": "junction-taz",
        "mapmatch.distance": "mapmatch.distance",
        "ignore-errors": "ignore-route-errors",
    }.items()
    for name in names.split()
}
# These only observe, report or draw. Any other option of sumo may change the traffic.
_HARMLESS = re.compile(
    r".*(output|log|dump|gui|xml-validation|threads|save-|precision|warnings|emission).*"
    r"|device\.(fcd|tripinfo|vehroute|ssm|btsender|btreceiver|example).*"
    r"|verbose|print-options|write-.*|human-readable-time|language|seed|random|route-steps"
    r"|summary|tripinfo|vehroutes|start|quit-on-end|delay|game.*|window-.*|breakpoints|tracker-.*"
    r"|remote-port|num-clients|disable-textures|osg-view|registry-viewport|routing-algorithm"
)


def is_project(path: str, root: str, names: Collection[str]) -> bool:
    """Older files of both programs have the same root, so the file's name has to tell."""
    if root == "duarouterConfiguration" or "output-file" in names:
        return False
    return root == "sumoConfiguration" or path.lower().endswith((".sumocfg", ".sumo.cfg"))


def changes_traffic(name: str) -> bool:
    return not _HARMLESS.fullmatch(name)
