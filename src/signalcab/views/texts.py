"""Each view of an itinerary as one text, for the methods of `Itinerary`."""

from typing import get_args

from signalcab.errors import InputError, excerpt
from signalcab.geometry import Spacing
from signalcab.itinerary import Itinerary
from signalcab.language import LOCALES, Speaking, language_of
from signalcab.views.directions import Directions
from signalcab.views.json_report import json_lines
from signalcab.views.layout import PictureLayout
from signalcab.views.replay import replay
from signalcab.views.svg import svg


def directions_text(itinerary: Itinerary, lang: str | None) -> str:
    with _speaking(lang):
        return "".join(f"{text}\n" for _, text in Directions(itinerary).lines())


def json_text(itinerary: Itinerary) -> str:
    return "".join(f"{line}\n" for line in json_lines(itinerary))


def svg_text(itinerary: Itinerary, title: str, spacing: Spacing, lang: str | None) -> str:
    with _speaking(lang):
        return svg(_layout(itinerary, spacing), str(title))


def html_text(itinerary: Itinerary, title: str, spacing: Spacing, lang: str | None) -> str:
    with _speaking(lang):
        return replay(_layout(itinerary, spacing), str(title))


def notebook_svg(itinerary: Itinerary) -> str | None:
    try:
        return svg(_layout(itinerary, "auto"), "", widest=900)
    except InputError:
        return None  # Too long to draw; the notebook shows the plain value.


def _layout(itinerary: Itinerary, spacing: Spacing) -> PictureLayout:
    if spacing not in get_args(Spacing):
        raise InputError(f"spacing: expected auto, true or equal, found {excerpt(spacing)}")
    return PictureLayout(itinerary, spacing, close_up=False)


def _speaking(lang: str | None) -> Speaking:
    language = None if lang is None else language_of(str(lang))
    if lang is not None and language is None:
        raise InputError(f"lang: expected {' or '.join(LOCALES)}, found {excerpt(lang)}")
    return Speaking(language)
