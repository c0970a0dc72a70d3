"""Writes a statement's sections as Markdown, HTML or LaTeX."""

import re
from base64 import b64encode
from collections.abc import Iterable
from html import escape

from signalcab.contest.packaging.statement import Block, Listing, Picture, Section

_SYMBOLS = {r"\le": "≤", r"\dots": "…", r"\times": "×", "\\ ": " ", "-": "−"}


def markdown(sections: Iterable[Section], pictures_at: str = "", is_hydro: bool = False) -> str:
    """Hydro makes its own boxes, with captions, of the blocks labelled `input1` and `output1`."""

    def written(block: Block) -> str:
        match block:
            case Listing(kind, caption, text):
                opening = f"```{kind}1" if is_hydro else f"### {caption}\n\n```"
                return f"{opening}\n{text}```"
            case Picture(name, caption):
                return f"![{caption}]({pictures_at}{name})"
            case str():
                return block
        return "\n".join(f"- {point}" for point in block)

    parts = (part for s in sections for part in (f"## {s.heading}", *map(written, s.blocks)))
    return "\n\n".join(parts) + "\n"


def html(sections: Iterable[Section]) -> str:
    """It needs no script for its formulas and no file for its picture."""
    return "".join(
        f"<h2>{escape(section.heading)}</h2>\n{html_blocks(section.blocks)}" for section in sections
    )


def html_blocks(blocks: Iterable[Block]) -> str:
    def written(block: Block) -> str:
        match block:
            case Listing(_kind, caption, text):
                return f"<h3>{escape(caption)}</h3>\n<pre>{escape(text)}</pre>"
            case Picture(_name, caption, png):
                source = f"data:image/png;base64,{b64encode(png).decode()}"
                look = "width:44em;max-width:100%"
                return f'<p><img alt="{escape(caption)}" style="{look}" src="{source}"></p>'
            case str():
                return f"<p>{_html_text(block)}</p>"
        return "\n".join(["<ul>", *(f"<li>{_html_text(point)}</li>" for point in block), "</ul>"])

    return "".join(f"{written(block)}\n" for block in blocks)


def _html_text(text: str) -> str:
    def formula(match: re.Match[str]) -> str:
        plain = match[1]
        for command, symbol in _SYMBOLS.items():
            plain = plain.replace(command, symbol)
        plain = re.sub(r"(?<![&a-z])[a-z](?![a-z])", r"<var>\g<0></var>", plain)
        plain = re.sub(r"_(?:\{(.*?)\}|(\d))", r"<sub>\1\2</sub>", plain)
        return plain.replace(" ", "&nbsp;")

    return re.sub(r"\$(.*?)\$", formula, escape(text, quote=False))


def latex(sections: Iterable[Section]) -> str:
    def written(block: Block) -> str:
        assert not isinstance(block, Listing), "Kattis sets the sample itself"
        match block:
            case Picture(name):
                picture = rf"\includegraphics[width=0.8\textwidth]{{{name}}}"
                return "\n".join([r"\begin{center}", picture, r"\end{center}"])
            case str():
                return block
        return "\n".join([r"\begin{itemize}", *(rf"\item {p}" for p in block), r"\end{itemize}"])

    parts = (p for s in sections for p in (rf"\section*{{{s.heading}}}", *map(written, s.blocks)))
    return "\n\n".join(parts) + "\n"
