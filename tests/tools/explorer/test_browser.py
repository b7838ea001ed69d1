"""The explorer's page in a real browser, by pointer and by keyboard."""

import pytest

from .browser import CHROMIUM, DOWN, DRIVER, END, ESCAPE, LEFT, RIGHT, UP, chromium
from .test_page import MAIN, TWICE

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="needs chromium and chromedriver"),
]

TITLES = ["Source", "OCODE", "Cintcode", "SIAL", "Assembler"]
LONG = "".join(
    f"LET f{n}(x) = VALOF\n{{ LET y = x * {n}\n  IF y > 9 DO y := y / 3\n  RESULTIS y + {n}\n}}\n"
    for n in range(1000, 1400)
)
HOSTILE = """\
// </script><script>document.title = "run"</script> <!-- <img src=x onerror=alert(1)> &lt; é
LET f() = "</p></style><svg/onload=alert(1)>"
"""


@pytest.fixture(scope="module")
def session(module_work):
    with chromium(module_work / "profile") as browser:
        yield browser


@pytest.fixture
def browser(session):
    yield session
    assert session.complaints() == []


def page_of(work, name, source):
    work.run("bcpl-explore", "-k", "-o", f"{name}.html", "--", work.write(name, source))
    return work / f"{name}.html"


@pytest.fixture(scope="module")
def short(module_work):
    module_work.write("twice.b", TWICE)
    return page_of(module_work, "main.b", MAIN)


@pytest.fixture(scope="module")
def long(module_work):
    return page_of(module_work, "long.b", LONG)


def rows(title):
    return f'[aria-label="{title}"] p'


def shown(browser):
    return browser.texts('nav [aria-pressed="true"]')


def footer(browser):
    return browser.texts("footer p")


def lit_in_view(browser):
    """The panes in which the first lit row can be seen."""
    browser.wait_for_drawing()
    return browser.value("""[...document.querySelectorAll(".rows")].filter(view => {
        const box = view.querySelector(".lit")?.getBoundingClientRect();
        return box && document.elementFromPoint(box.x + 9, box.y + 9)?.closest(".lit");
    }).map(view => view.ariaLabel)""")


def test_pointing_lights_a_line_in_every_pane_and_explains(browser, short):
    browser.open(short)
    browser.point_at(rows("Source"), "REM 30")
    assert lit_in_view(browser) == TITLES
    assert browser.texts(rows("OCODE") + ".lit")[:3] == ["LP 3", "LN 30", "MOD"]
    browser.point_at(rows("OCODE"), "LN 30")
    assert footer(browser)[0] == "main.b:10"
    assert footer(browser)[1].startswith("LN n Pushes the constant 30.")
    browser.point_at("h1")
    assert lit_in_view(browser) == []


def test_a_click_holds_a_line(browser, short):
    browser.open(short)
    browser.point_at(rows("Source"), "n * 1234", clicks=True)
    assert footer(browser)[0] == "twice.b:2"
    browser.point_at(rows("Source"), "FOR i")
    assert browser.texts(rows("Source") + ".lit") == ["  RESULTIS n * 1234"]
    browser.press(ESCAPE)
    assert browser.texts(".lit") == []


def test_the_keyboard(browser, short):
    browser.open(short)
    browser.press(*[DOWN] * 5, UP, RIGHT)
    assert browser.texts(rows("Source") + ".lit") == ["{ LET sum = 0"]
    assert browser.texts(rows("OCODE") + ".cursor") == ["LN 0"]
    browser.press("2")
    assert shown(browser) == ["Source", "Cintcode", "SIAL", "Assembler"]
    browser.press(LEFT, END)
    assert footer(browser)[0] == "twice.b:2"


@pytest.mark.parametrize(("width", "titles"), [(1440, TITLES), (380, ["Source", "OCODE"])])
def test_a_long_program(browser, long, width, titles):
    browser.open(long, width, fragment="#1499")
    assert browser.texts(".cursor") == ["  RESULTIS y + 1299"]
    assert "LN 1299" in browser.texts(rows("OCODE") + ".lit")
    assert shown(browser) == lit_in_view(browser) == titles
    assert browser.value("document.documentElement.scrollWidth") <= width


def test_a_line_with_no_code_leads_to_the_nearest_that_has(browser, long):
    browser.open(long, fragment="#1500")
    browser.press(RIGHT)
    assert footer(browser)[0] == "long.b:1501"
    assert lit_in_view(browser) == TITLES


def test_a_narrow_window_has_one_pane_of_code_at_a_time(browser, short):
    browser.open(short, 380, fragment="#10")
    browser.point_at("nav button", "SIAL", clicks=True)
    assert shown(browser) == lit_in_view(browser) == ["Source", "SIAL"]
    browser.press(*[RIGHT] * 4)
    assert shown(browser) == lit_in_view(browser) == ["Source", "Assembler"]


def test_light_and_dark(browser, short):
    def is_dark():
        colour = browser.value("getComputedStyle(document.body).backgroundColor")
        return int(colour.removeprefix("rgb(").split(",")[0]) < 128

    for theme in ("light", "dark"):
        browser.open(short, theme=theme)
        assert is_dark() == (theme == "dark")
        browser.press("t")
        assert is_dark() == (theme == "light")


def test_a_page_opens_at_its_first_error(browser, module_work):
    source = 'GET "libhdr"' + "\n" * 200 + "LET f() = one\nLET g() = two\n"
    browser.open(page_of(module_work, "bad.b", source))
    assert footer(browser) == ["bad.b:201", "error: 'one' is not declared"]
    assert lit_in_view(browser) == ["Source", "Messages"]
    browser.press("n")
    assert footer(browser)[0] == "bad.b:202"


def test_source_text_and_names_stay_text(browser, module_work):
    name = '<img src=x>"&amp;.b'
    browser.open(page_of(module_work, name, HOSTILE), fragment="#2")
    assert browser.texts(rows("Source")) == HOSTILE.splitlines()
    assert browser.value("document.title") == f"{name} - bcpl-explore"
    assert footer(browser)[0] == f"{name}:2"
    assert browser.value('document.querySelectorAll("img, svg, script").length') == 1
    assert lit_in_view(browser) == TITLES
