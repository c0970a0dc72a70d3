"""The report on a retiming, in real Chromium."""

import xml.etree.ElementTree as ET
from pathlib import Path

from support.arterials import arterial, traffic

NAME = "<b>Ring & 环路</b>"
# The share of the vehicles' lines, by duration, that is level.
STANDING = """(path) => {
  let level = 0, all = 0, before = path.getPointAtLength(0);
  for (let k = 1; k < path.getTotalLength(); k += 4) {
    const at = path.getPointAtLength(k), time = at.x - before.x;
    if (time > 0 && time < 4.1) [all, level] = [all + time, level + time * (at.y === before.y)];
    before = at;
  }
  return level / all;
}"""


def test_the_report_shows_the_timings_and_the_green_wave(cli, browser):
    tree = ET.parse(net := arterial())
    for edge in tree.iterfind("edge[@from]"):
        edge.set("name", NAME)
    tree.write(net)
    flags = ["-n", net, "-r", traffic(25, 10), "--offsets-only", "--effort", 0.1]
    done = cli("retime", *flags, "-o", "new.xml", "--report", "report.html")
    page, events = browser.new_page(), []
    page.on("console", events.append)
    page.on("request", lambda request: request.url.startswith("file:") or events.append(request))
    page.goto(Path("report.html").absolute().as_uri())

    trips = page.locator(".figures tr").nth(1).locator("td").all_inner_texts()[1:]
    assert trips == done.err.splitlines()[2].split()[2:]
    assert NAME in page.locator("h2").nth(1).inner_text()
    assert not page.locator("b").count()
    written = {logic.get("id"): logic for logic in ET.parse("new.xml").iter("tlLogic")}
    assert page.locator("svg a").count() == len(written) >= 2
    page.locator("svg a circle").last.click()
    row = page.locator("tr:target")
    logic = written[row.locator("td").first.inner_text().split()[0]]
    phases = [span.get_attribute("title") for span in row.locator(".bar + .bar span").all()]
    assert phases == [f"{phase.get('duration')} s: {phase.get('state')}" for phase in logic]
    before, after = (path.evaluate(STANDING) for path in page.locator(".vehicles").all())
    assert after < before / 2
    page.set_viewport_size({"width": 420, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 420
    assert not events
