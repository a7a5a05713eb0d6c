"""Usage: report_test.py RESULTS HOSTILE_RESULTS CAPTURE_PAGE. The pages as a person uses them, with the keyboard alone."""
import json
import pathlib
import sys

from webdriver import DOWN, ENTER, SPACE, Browser


def holds(text, *parts):
    for part in parts:
        assert part in text, f"{part!r} is not in {text!r}"


def rows_of(page, prefix):
    cases = json.loads(pathlib.Path(page).with_name("results.json").read_text())["cases"]
    return sum(len(case["rows"]) for case in cases if case["id"].startswith(prefix))


def it_opens_on_the_findings(browser, page):
    browser.open(page)
    assert browser.texts("h2")[0] == "Findings"
    holds(browser.texts("#hints")[0], "values.hop_counter_factor")
    browser.tab_to(".finding summary")
    holds(browser.texts(".finding summary")[0], "2 fail", "hop_counter has the wrong value")
    browser.press(ENTER)
    browser.wait_for(".finding .ladder")
    holds(browser.texts(".finding")[0], "TS 29.163 clause 7.2.3.1.2.9", "Example: ts102710-2/TP_101_033:few_hops")
    holds(browser.texts(".mapping tbody tr")[0], "few_hops", "9 or 8", "13")
    browser.tab_to(".finding > button")
    browser.press(ENTER)
    assert len(browser.texts(".row")) == rows_of(page, "TP_101_033")


def it_filters_by_pics_item(browser, page):
    browser.open(page)
    browser.tab_to("#item")
    browser.press("6.2.1/8")
    assert len(browser.texts(".row")) == rows_of(page, "TP_101_033")


def it_has_the_totals(browser, page):
    browser.open(page)
    holds(browser.texts(".groups button")[1], "receipt of a REL")
    holds(browser.texts(".suite h3")[0], "ts102710-2", "1 fail", "pass", "skipped")
    assert [text[:3] for text in browser.texts(".groups button")] == ["101", "107", "207"]
    holds(browser.texts(".row summary")[0], "fail", "TP_101_033:few_hops", "hop_counter is")
    assert browser.value("performance.getEntriesByType('resource').length") == 0


def it_shows_more_rows_on_request(browser, page):
    browser.open(page)
    at_first = len(browser.texts(".row"))
    browser.tab_to("#more")
    browser.press(ENTER)
    assert len(browser.texts(".row")) > at_first


def it_filters_by_group(browser, page):
    browser.open(page)
    browser.tab_to(".groups button:last-child")
    browser.press(ENTER)
    assert len(browser.texts(".row")) == rows_of(page, "TP_207")


def it_filters_by_text_and_verdict(browser, page):
    browser.open(page)
    browser.tab_to("#search")
    browser.press("HOP counter")
    assert len(browser.texts(".row")) == rows_of(page, "TP_101_033")
    browser.tab_to("input[value=fail]")
    browser.press(SPACE)
    assert browser.texts("#shown")[0].startswith("0 of ")


def a_row_shows_its_ladder_and_the_offending_message(browser, page):
    browser.open(page)
    browser.tab_to(".row summary")
    browser.press(ENTER)
    browser.wait_for(".ladder")
    holds(browser.texts(".facts")[0], "TS 29.163 clause 7.2.3.1.2.9", "PICS 6.2.1/8")
    assert browser.texts(".phase") == ["test body", "postamble"]
    holds(browser.texts(".offending")[0], "IAM", "offending")
    assert browser.texts(".differences tbody :is(th, td)") == ["hop_counter", "9 or 8", "13"]
    holds(browser.texts(".message")[0], "gateway to ISUP peer", "called.digits", "0000  ")
    browser.tab_to(".rung")
    browser.press(ENTER)
    holds(browser.texts(".message")[0], "INVITE, SIP peer to gateway", "Max-Forwards", "m=audio", "49 4e 56 49 54 45")
    browser.press(DOWN)
    # The two come on different sockets, and so in either order.
    second = browser.texts(".message h3")[0].split(",")[0]
    assert second in ("100 Trying", "IAM")
    holds(browser.texts(".rung")[1], second)


def a_link_opens_its_row(browser, page):
    browser.open(page, "#TP_107_002:VA_06")
    browser.wait_for(".ladder")
    assert browser.texts(".phase")[:2] == ["preamble", "test body"]


def hostile_text_stays_text(browser, folder):
    hostile = "</script><img src=x onerror="
    browser.open(folder + "/report.html", "#TP_999")
    browser.wait_for(".ladder")
    for selector in ("#about", ".finding summary", ".row summary", ".facts", ".differences", ".message table:not(.differences)", ".message pre"):
        holds(browser.texts(selector)[0], hostile)
    holds(browser.texts(".offending")[0], "486 <b>x</b>")
    assert browser.texts("img, .ladder b") == [] and browser.value("document.title") == "mgcftest report"
    browser.open(folder + "/test-report.html")
    holds(browser.texts(".entries")[0], hostile, "<!--<script>")
    holds(browser.texts(".comments p")[1], hostile)
    holds(browser.texts(".findings")[0], hostile)
    for name in ("test-report.html", "test-report-annex.html"):
        browser.open(f"{folder}/{name}")
        assert browser.texts("img, script") == []
        footer = browser.value("[...document.styleSheets[0].cssRules].at(-1).cssText")
        holds(footer, "@page", "@bottom-left", "</style>" + hostile)


def a_capture_opens_on_its_findings_and_stays_text(browser, page):
    hostile = "</script><img src=x onerror="
    browser.open(page)
    assert browser.texts("h2")[0] == "Findings"
    holds(browser.texts("h1")[0], "<img src=x>.pcapng")
    holds(browser.texts("#findings")[0], "sip:<b>x</b>@a")
    holds(browser.texts(".call > summary")[0], "to <b>x</b>")
    holds(browser.texts(".call > .dim")[0], hostile)
    holds(browser.texts(".call > .breach")[0], "sip:<b>x</b>@a")
    holds(browser.texts(".arrow")[1], "486 <b>x</b>")
    browser.tab_to(".rung summary")
    browser.press(ENTER)
    holds(browser.texts(".rung[open] pre")[0], "INVITE sip:", "Warning: </pre>" + hostile)
    assert browser.texts("img, script, .call b, #findings p + p b") == []
    holds(browser.value("document.title"), "<img src=x>.pcapng")


with Browser() as chromium:
    for test in (it_opens_on_the_findings, it_has_the_totals, it_shows_more_rows_on_request, it_filters_by_group,
                 it_filters_by_pics_item, it_filters_by_text_and_verdict,
                 a_row_shows_its_ladder_and_the_offending_message, a_link_opens_its_row):
        test(chromium, sys.argv[1] + "/report.html")
    hostile_text_stays_text(chromium, sys.argv[2])
    a_capture_opens_on_its_findings_and_stays_text(chromium, sys.argv[3])
    assert chromium.complaints() == []
