"""The replay page, in real Chromium."""

import html
import json

import pytest
from playwright.sync_api import expect
from support.command import SAMPLE, TOWN
from support.problems import generated
from views.colour_vision import AMBER, least_difference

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

TRIP = [*TOWN, "--trip", "taxi"]
PHONE, FRAME = {"width": 360, "height": 640}, {"width": 340, "height": 480}
# The ids of whatever shows at points spread over the map.
OVER_THE_MAP = """() => {
  document.head.appendChild(document.createElement("style")).textContent =
    "* { pointer-events: auto !important; }";
  const box = document.getElementById("map").getBoundingClientRect();
  const found = new Set();
  for (let x = box.left + 2; x < box.right - 2; x += 12)
    for (let y = box.top + 2; y < box.bottom - 2; y += 12)
      found.add(document.elementFromPoint(x, y)?.id);
  return [...found];
}"""
# Unlike real presses, these are quick and leave the focus where it is.
PRESS = """(keys) => keys.forEach((key) =>
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true })))"""
SWATCHES = "(all) => all.map((entry) => getComputedStyle(entry, '::before').backgroundColor)"


@pytest.fixture(scope="module")
def city(tmp_path_factory):
    """A shift of the contest's size, with hundreds of waits."""
    path = tmp_path_factory.mktemp("city") / "city.in"
    path.write_text(generated("random", 100, 100, 30).text())
    return path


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
        page.wait_for_selector("[aria-current]", state="attached")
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


def drag(page, pixels):
    page.mouse.move(400, 300)
    page.mouse.down()
    page.mouse.move(400 + pixels, 300, steps=pixels)
    page.mouse.up()
    page.evaluate(NEXT_FRAME)


def wait_times(cli, *arguments):
    legs = json.loads(cli("explain", "--json", *arguments).out)["legs"]
    return [crossing["arrive"] for leg in legs for crossing in leg["crossings"] if crossing["wait"]]


def channels(colour):
    return tuple(map(int, colour.removeprefix("rgb(").removesuffix(")").split(",")))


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


@pytest.mark.parametrize(("arguments", "time"), [([SAMPLE], 1401), ([*TRIP, "--lang", "zh"], 150)])
def test_nothing_covers_the_map_at_any_size(replay, arguments, time):
    page = replay(*arguments)
    for width, height in [(360, 640), (340, 480), (640, 360), (600, 600), (768, 1024), (1280, 720)]:
        page.set_viewport_size({"width": width, "height": height})
        page.keyboard.press("Home")
        look(page)
        box = page.locator("#map").bounding_box()
        assert look(page, time)["taxi"]
        assert page.evaluate(OVER_THE_MAP) == ["map"]
        assert page.locator("#map").bounding_box() == box  # A longer caption does not move it.
        assert min(box["width"], box["height"]) >= 200
        for control in page.locator("#view > *, #transport > *").filter(visible=True).all():
            expect(control).to_be_in_viewport(ratio=0.99)


def test_the_keys_do_the_same_after_a_click_on_any_control(replay):
    page = replay(SAMPLE)
    controls = ["#fit", "#follow", "#zoom-in", "#next", "#previous", "#time", "#speed"]
    for control in [*controls, "h2 >> nth=0", "#next-wait", "#legs button >> nth=0"]:
        for key in ("Home", "Space"):
            page.click(control)
            if control == "#speed":
                page.keyboard.press("Enter")  # Closes the menu.
            page.keyboard.press(key)
            if key == "Home":
                page.keyboard.press("ArrowRight")
                expect(page.locator("#clock")).to_have_text("100.0")
        expect(page.locator("#play")).to_have_text("Pause")
        page.keyboard.press("Space")
        expect(page.locator("#play")).to_have_text("Play")
    expect(page.locator("#speed")).to_have_value("1")


def test_a_control_reached_with_tab_keeps_only_its_own_keys(replay):
    page = replay(SAMPLE)
    page.click("#next")
    for key in ("Tab", "ArrowDown", "f"):
        page.keyboard.press(key)
    expect(page.locator("#speed")).to_have_value("2")
    expect(page.locator("#follow")).to_have_attribute("aria-pressed", "true")
    for key in ("Shift+Tab", "Space"):
        page.keyboard.press(key)
    expect(page.locator("#clock")).to_have_text("200.0")
    expect(page.locator("#play")).to_have_text("Play")


def test_a_click_on_a_mark_stops_at_its_wait(replay, cli):
    page = replay(*TRIP)
    line = page.locator("#time").bounding_box()
    start, finish = (float(page.get_attribute("#time", end)) for end in ("min", "max"))
    times = wait_times(cli, *TRIP)
    assert len(times) == 2
    for time in times:
        page.click("#play")
        x = line["x"] + line["width"] * (time + 5 - start) / (finish - start)
        page.mouse.click(x, line["y"] - 5)
        expect(page.locator("#clock")).to_have_text(f"{time:.1f} s")
        expect(page.locator("#play")).to_have_text("Play")
    page.click("#next-wait")
    expect(page.locator("#status")).to_contain_text("Queue")
    expect(page.locator("#next-wait")).to_be_disabled()


def test_a_mark_stands_where_the_time_line_reaches_its_wait(replay):
    page = replay(SAMPLE)
    mark, line = (page.locator(part).bounding_box() for part in ("#waits .wait", "#time"))
    page.mouse.click(mark["x"] + mark["width"] / 2, line["y"] + line["height"] / 2)
    assert float(page.input_value("#time")) == pytest.approx(1410, abs=3)


def test_a_key_visits_each_of_hundreds_of_waits(replay, cli, city):
    page, times = replay(city, viewport=FRAME), wait_times(cli, city)
    assert page.get_attribute("#waits .wait", "d").count("M") == len(times) > 300
    page.click("#fit")
    page.evaluate(PRESS, ["w"] * len(times))
    expect(page.locator("#clock")).to_have_text(f"{times[-1]:.1f}")
    page.keyboard.press("Shift+W")
    expect(page.locator("#clock")).to_have_text(f"{times[-2]:.1f}")
    expect(page.locator("#follow")).to_have_attribute("aria-pressed", "true")  # To show the light.


def test_only_a_real_drag_ends_following(replay):
    page = replay(SAMPLE)
    page.click("#follow")
    for pixels, following in [(1, "true"), (6, "true"), (30, "false")]:
        drag(page, pixels)
        expect(page.locator("#follow")).to_have_attribute("aria-pressed", following)


def test_a_pinch_does_not_end_following(replay):
    page = replay(SAMPLE, viewport=PHONE, has_touch=True)
    page.tap("#follow")
    touches = page.context.new_cdp_session(page)
    for kind, fingers in [
        ("touchStart", [150]),
        ("touchStart", [150, 200]),
        ("touchMove", [120, 230]),
        ("touchEnd", [120]),
        ("touchMove", [None, 260]),
        ("touchEnd", []),
    ]:
        points = [{"id": k, "x": x, "y": 300} for k, x in enumerate(fingers) if x]
        touches.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        page.evaluate(NEXT_FRAME)
    expect(page.locator("#follow")).to_have_attribute("aria-pressed", "true")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_key_shows_colours_unlike_each_other_and_the_lights(replay, city, scheme):
    page = replay(city, viewport=FRAME, color_scheme=scheme)
    swatches = page.locator("#legs button").evaluate_all(SWATCHES)
    assert len(swatches) == 61
    legs = set(map(channels, swatches))
    lights = page.locator("#legend :is(.red, .green, .taxi)").evaluate_all(SWATCHES)
    assert len(legs) == 5
    for leg in legs:
        assert least_difference(leg, [*(legs - {leg}), *map(channels, lights), AMBER]) > 15

    page.keyboard.press("End")
    expect(page.locator("#legs .current")).to_have_text("Leg 61: Home")
    expect(page.locator("#legs .current")).to_be_in_viewport(ratio=0.95)
    pixels = "map.getContext('2d').getImageData(0, 0, map.width, map.height).data.join()"
    assert ",{},{},{},255,".format(*channels(swatches[-1])) in page.evaluate(pixels)


def test_in_a_sandboxed_frame_on_a_phone(replay, tmp_path):
    page = replay(SAMPLE, viewport=PHONE)
    source = html.escape((tmp_path / "replay.html").read_text("utf-8"))
    page.set_content(  # The frame starts hidden, and then lies partly below the screen.
        f'<body style="margin: 300px 0 900px"><iframe sandbox="allow-scripts" srcdoc="{source}" '
        'width="340" height="480" style="border: 0" hidden></iframe>'
    )
    frame = page.query_selector("iframe").content_frame()
    frame.wait_for_selector("#directions button", state="attached")
    page.evaluate("document.querySelector('iframe').hidden = false")
    assert look(frame)["taxi"]
    expect(frame.locator("#follow")).to_have_attribute("aria-pressed", "false")
    frame.evaluate(PRESS, ["End"])
    expect(frame.locator("#status")).to_contain_text("Arrive home")
    assert page.evaluate("scrollY") == 0
    page.mouse.move(170, 520)
    page.mouse.wheel(0, 250)
    page.wait_for_function("() => scrollY === 250")

    assert frame.evaluate(OVER_THE_MAP) == ["map"]
    frame.click("#previous-wait")
    expect(frame.locator("#clock")).to_have_text("1400.0")
    frame.click("#list")
    expect(frame.locator("[aria-current]")).to_be_in_viewport(ratio=0.99)
    frame.get_by_text("Arrive at drop-off 1").click()
    frame.click("#list")
    expect(frame.locator("#status")).to_be_visible()
    expect(frame.locator("#clock")).to_have_text("750.0")
