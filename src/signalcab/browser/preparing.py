"""The files that are made when the site is built. Pyodide runs this, so the bytecode is its own."""

import json
import marshal
import sys
from importlib import import_module
from importlib.util import MAGIC_NUMBER
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from signalcab.browser import solving
from signalcab.browser.stressing import ANSWERS_FILE, SEED
from signalcab.contest.case import Recipe, answer_key, sample
from signalcab.contest.diagnosing.stress import generated_inputs
from signalcab.language import LOCALES, Speaking

_PACKAGE = Path(__file__).parents[1]
_LEAST_SLOW_WORK = 1000  # Crossings times orders.
_UNCHECKED_HASH = b"\x01" + bytes(11)  # The rest of a .pyc file's header.


def answers() -> bytes:
    """The inputs of a stress test, and the answers to the large ones."""
    recipes, known = list(generated_inputs(SEED)), {}
    for case in map(Recipe.case, recipes):
        if case.rows * case.columns * case.order_count >= _LEAST_SLOW_WORK:
            known[answer_key(case.text())] = str(case.answer())
    return json.dumps({"recipes": recipes, "answers": known}).encode()


def solved_sample() -> bytes:
    text = sample().text()
    solved: dict[str, object] = {"text": text}
    for language in LOCALES:
        with Speaking(language):
            solved[language] = solving.solve(text) | solving.route(text)
    return json.dumps(solved).encode()


def package(answers_json: str) -> bytes:
    contents = {f"signalcab/browser/{ANSWERS_FILE}": answers_json.encode()}
    for path in sorted(path for path in _PACKAGE.rglob("*") if path.is_file()):
        name = path.relative_to(_PACKAGE.parent).as_posix()
        if path.suffix == ".py":
            contents[f"{name}c"] = _bytecode(path.read_bytes(), name)
        else:
            contents[name] = path.read_bytes()
    return _zipped(contents)


def standard_library() -> bytes:
    """With bytecode for the modules that we import: compiling them is most of the start-up."""
    for module in ("calls", "stepping", "script"):
        import_module(f"{__package__}.{module}")
    solved_sample()
    archive = next(path for path in sys.path if path.endswith(".zip"))
    used = {getattr(module, "__file__", None) for module in sys.modules.values()}
    with ZipFile(archive) as library:
        contents = {name: library.read(name) for name in library.namelist()}
    for name in [name for name in contents if f"{archive}/{name}" in used]:
        contents[f"{name}c"] = _bytecode(contents.pop(name), f"{archive}/{name}")
    return _zipped(contents)


def _bytecode(source: bytes, name: str) -> bytes:
    code = compile(source, name, "exec", dont_inherit=True)
    return MAGIC_NUMBER + _UNCHECKED_HASH + marshal.dumps(code)


def _zipped(contents: dict[str, bytes]) -> bytes:
    """Uncompressed, since the whole file is packed for its download."""
    with ZipFile(stream := BytesIO(), "w") as archive:
        for name, data in contents.items():
            archive.writestr(ZipInfo(name), data)
    return stream.getvalue()
