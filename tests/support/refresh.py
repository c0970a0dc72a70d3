"""What the product makes for the lesson and the statement. `make docs` writes it all anew.

In a page, the output of a command stands between `<!-- signalcab ... -->` and `<!-- end -->`.
"""

import io
import os
import re
import shutil
import subprocess
import sys
from hashlib import sha256

from PIL import Image
from PIL.PngImagePlugin import PngInfo

import signalcab
from signalcab.grid.dijkstra import record_search
from signalcab.grid.reader import read_path
from signalcab.language import Speaking
from signalcab.views.search_picture import search_svg
from support.command import ROOT, SAMPLE

LESSONS = {"en": ROOT / "docs" / "lesson.md", "zh": ROOT / "docs" / "lesson.zh.md"}
STATEMENT_DATA = ROOT / "src" / "signalcab" / "contest" / "packaging" / "data"


def lesson_files(language):
    """The text that the page and each of its pictures should have, by path."""

    def filled(match):
        words = [sys.executable, "-X", "utf8", "-m", "signalcab", *match[2].split()]
        text = subprocess.check_output([*words, "--lang", language], cwd=ROOT, encoding="utf-8")
        text = f"```cpp\n{text}```\n" if "submission" in words else text
        return f"{match[1]}\n\n{text}\n{match[3]}"

    page = LESSONS[language]
    text = page.read_text("utf-8")
    files = {page: re.sub(r"(?s)(<!-- signalcab (.*?) -->).*?(<!-- end -->)", filled, text)}
    files[page.parent / f"lesson/route.{language}.svg"] = route_svg(language)
    for name, leg, step in re.findall(r"\((lesson/leg(\d+)-step(\d+)\.\w+\.svg)\)", text):
        record = record_search(*read_path(str(SAMPLE), True, print), int(leg))
        with Speaking(language):
            files[page.parent / name] = search_svg(record.until(int(step)))
    return files


def route_svg(language):
    return signalcab.load(SAMPLE).itinerary().to_svg(lang=language)


def digest(svg):
    """A PNG's pixels vary with the fonts, so it notes which SVG it shows."""
    return sha256(svg.encode()).hexdigest()


def write_png(path, svg):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which(os.environ.get("CHROMIUM", "chromium")),
            args=["--disable-background-networking", "--disable-component-update"],
        )
        page = browser.new_page(device_scale_factor=1.5)
        page.set_content(svg)
        picture = Image.open(io.BytesIO(page.locator("svg").first.screenshot()))
    notes = PngInfo()
    notes.add_text("Source", digest(svg))
    picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(
        path, optimize=True, pnginfo=notes
    )


if __name__ == "__main__":
    for language in LESSONS:
        for path, text in lesson_files(language).items():
            path.write_text(text, "utf-8", newline="\n")
        write_png(STATEMENT_DATA / f"sample-{language}.png", route_svg(language))
