"""The source of the model solutions, with comments in the current language."""

import tomllib
from importlib.resources import files
from typing import Literal

from signalcab.language import current


def source(suffix: Literal["cpp", "py"]) -> str:
    text = _read(f"submission.{suffix}")
    if current() != "en":
        for english, translated in tomllib.loads(_read(f"submission.{current()}.toml")).items():
            text = text.replace(english, translated)
    return text


def _read(name: str) -> str:
    return (files(__package__) / name).read_text("utf-8")
