"""The replay page, in real Chromium."""

import pytest
from playwright.sync_api import expect
from support.command import SAMPLE, TOWN
from support.problems import generated

# The middle of the taxi's yellow pixels, and of the red and green pixels close to it.
LOOK = """() => {
  const canvas = document.getElementById("map");
  const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const pixels = (r, g, b) => {
    const found = [];
    for (let k = 0; k < data.length; k += 4)
      if (data[k] === r && data[k + 1] === g && data[k + 2] === b)
        found.push([k / 4 % width, Math.floor(k / 4 / width)]);
    return found;
  };
  const mean = (all, k) => all.reduce((sum, pixel) => sum + pixel[k], 0) / all.length;
  const middle = (all) => all.length ? [mean(all, 0), mean(all, 1)] : null;
  const taxi = middle(pixels(255, 210, 31));
  const near = ([x, y]) => Math.abs(x - taxi[0]) < 28 && Math.abs(y - taxi[1]) < 6;
  const light = (...colour) => middle(pixels(...colour).filter(near));
  return { taxi, red: light(224, 32, 32), green: light(18, 183, 106) };
}"""
NEXT_FRAME = "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


@pytest.fixture
def replay(browser, cli, tmp_path):
    """Opens a replay, and fails the test on any console error or request."""
    path, complaints, pages = tmp_path / "replay.html", [], []

    def open_page(*arguments, **context):
        assert cli("draw", *arguments, "-o", path).code == 0
        page = browser.new_page(**context)
        pages.append(page)
        page.on(
            "console", lambda message: message.type == "error" and complaints.append(message.text)
        )
        page.on("pageerror", complaints.append)
        page.on(
            "request", lambda request: request.url != path.as_uri() and complaints.append(request)
        )
        page.goto(path.as_uri())
        page.wait_for_selector("[aria-current]")
        return page

    yield open_page
    for page in pages:
        page.close()
    assert complaints == []


def look(page, time=None):
    if time is not None:
        page.fill("#time", str(time))
    page.evaluate(NEXT_FRAME)
    return page.evaluate(LOOK)


def test_at_the_wait_the_taxi_stands_at_a_red_light(replay):
    page = replay(SAMPLE)
    early, late = look(page, 1401), look(page, 1419)
    expect(page.locator("#status")).to_contain_text("Wait 20 at (2, 2): green at 1420.0")
    expect(page.locator("#legend")).to_contain_text("red light")
    assert early == late
    assert late["red"][0] < late["taxi"][0]  # It heads west.
    assert late["green"] is None
    changed = look(page, 1420)
    assert (changed["taxi"], changed["red"]) == (late["taxi"], None)
    assert changed["green"]
    assert look(page, 1470)["taxi"][0] < late["taxi"][0]


def test_play_and_pause(replay):
    page = replay(SAMPLE)
    page.click("#play")
    expect(page.locator("#clock")).not_to_have_text("0.0")
    page.click("#play")
    assert look(page) == look(page)
    page.select_option("#speed", "64")
    page.click("#play")
    expect(page.locator("#clock")).to_have_text("1620.0")
    expect(page.locator("#play")).to_have_text("Play")


def test_the_keyboard(replay):
    page = replay(SAMPLE)
    presses = [("ArrowRight", 100), ("ArrowRight", 200), ("ArrowDown", 400), ("ArrowLeft", 200)]
    for key, time in [*presses, ("End", 1620), ("Home", 0)]:
        page.keyboard.press(key)
        expect(page.locator("#clock")).to_have_text(f"{time}.0")
    x, y = look(page)["taxi"]
    page.keyboard.press("Shift+ArrowLeft")
    assert look(page)["taxi"] == pytest.approx([x + 60, y], abs=1)
    page.keyboard.press("Space")
    expect(page.locator("#play")).to_have_text("Pause")


def test_pan_and_zoom(replay):
    page = replay(SAMPLE)
    x, y = look(page)["taxi"]
    page.mouse.move(400, 300)
    page.mouse.down()
    page.mouse.move(470, 330)
    page.mouse.up()
    assert look(page)["taxi"] == pytest.approx([x + 70, y + 30], abs=1)
    page.click("#zoom-out")
    assert look(page)["taxi"][0] > x + 100
    page.click("#fit")
    assert look(page)["taxi"] == pytest.approx([x, y], abs=1)


def test_directions_seek_and_follow(replay):
    page = replay(SAMPLE)
    page.locator("#directions").get_by_text("Wait 20").click()
    expect(page.locator("#clock")).to_have_text("1400.0")
    look(page, 650)
    expect(page.locator("[aria-current]")).to_contain_text("Turn right at (1, 2)")


@pytest.mark.parametrize(("scheme", "paper"), [("light", "255, 255, 255"), ("dark", "28, 32, 38")])
def test_a_phone_in_light_and_dark(replay, scheme, paper):
    page = replay(SAMPLE, viewport={"width": 360, "height": 700}, color_scheme=scheme)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    expect(page.locator("body")).to_have_css("background-color", f"rgb({paper})")
    for control in ("#map", "#play", "#time", "#speed", "[aria-current]"):
        expect(page.locator(control)).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize("name", ['<b>&"x".in', "$script ${title}.in"])
def test_a_file_name_stays_text(replay, tmp_path, name):
    (tmp_path / name).write_text(SAMPLE.read_text())
    page = replay(tmp_path / name)
    assert page.title() == page.inner_text("h1") == name


def test_contest_size_stays_under_two_megabytes(replay, tmp_path):
    (tmp_path / "city.in").write_text(generated("corners", 100, 100, 30).text())
    page = replay(tmp_path / "city.in")
    assert (tmp_path / "replay.html").stat().st_size < 2_000_000
    page.get_by_text("Leg 40: to drop-off 20").click()
    expect(page.locator("section:has([aria-current]) h2")).to_have_text("Leg 40: to drop-off 20")
    assert look(page)["taxi"]


def test_a_street_name_stays_text(replay, tmp_path):
    name = "</script><img src=x>"
    escaped = name.replace("<", "&lt;")
    (tmp_path / "net.xml").write_text(TOWN[1].read_text().replace("Market Street", escaped))
    page = replay("-n", tmp_path / "net.xml", *TOWN[2:], "--trip", "taxi")
    expect(page.locator("#status")).to_contain_text(name)
    assert look(page)["taxi"]
