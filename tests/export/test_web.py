import html
import json
import os
import re
import subprocess
from dataclasses import replace

import pytest

from henon_gui.export.web import write_page
from henon_gui.formats.examples import example
from tests.export.handouts import finished, scene_of
from tests.problems import AWKWARD_NAMES, need, plain_problem

pytestmark = pytest.mark.usefixtures("qapp")

QUIET = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)
VISIT = """<script>started.then(async () => {
  const seen = {counts: []};
  const note = () => seen.counts.push(byId("count").textContent);
  const press = (key) => document.body.dispatchEvent(
    new KeyboardEvent("keydown", {key, bubbles: true}));
  const wait = (ms) => new Promise((done) => setTimeout(done, ms));
  note();
  byId("next").click(); note();
  const early = byId("panels").innerHTML;
  await wait(1000);
  seen.moved = early !== byId("panels").innerHTML;
  seen.sentence = document.querySelector("[aria-live]").textContent;
  press("End"); note();
  press("ArrowLeft"); note();
  byId("slider").value = 0; byId("slider").dispatchEvent(new Event("input")); note();
  press(" "); await wait(20000); note();
  await document.fonts.ready;
  seen.fonts = [...document.fonts].map((font) => font.status);
  seen.button = byId("play").textContent;
  seen.title = document.querySelector("h1").textContent;
  seen.labels = [...document.querySelectorAll("#panels text")].map((x) => x.textContent);
  seen.lefts = [...byId("panels").children].map((x) => x.getBoundingClientRect().left);
  seen.overflows = [...document.querySelectorAll("main, footer")].some(
    (x) => x.scrollWidth > x.clientWidth);
  seen.slider = byId("slider").offsetWidth;
  seen.requests = performance.getEntriesByType("resource").length;
  document.body.textContent = `SEEN${JSON.stringify(seen)}SEEN`;
})</script>"""


def visit(page, folder, window):
    need("chromium")
    path = folder / "run.html"
    path.write_bytes(page + VISIT.encode())
    command = ["chromium", *QUIET.split(), f"--user-data-dir={folder / 'profile'}"]
    command += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command += [f"--window-size={window}", "--virtual-time-budget=600000", "--dump-dom"]
    dom = subprocess.run([*command, path.as_uri()], capture_output=True, check=True, timeout=120)
    return json.loads(html.unescape(re.search("SEEN({.*})SEEN", dom.stdout.decode())[1]))


def test_the_papers_example_is_small_and_refers_to_nothing():
    page = finished(write_page(scene_of(example("henon"))))
    assert len(page) < 2_000_000
    assert not re.search(rb'(src|href)="(?!data:)|@import|fetch\(', page)


@pytest.mark.parametrize(("window", "is_stacked"), [("1280,800", False), ("390,844", True)])
def test_a_browser_steps_scrubs_and_plays(tmp_path, window, is_stacked):
    problem = replace(plain_problem(3, 2, rows=AWKWARD_NAMES), title=" ".join(AWKWARD_NAMES))
    scene = scene_of(problem, steps=range(4, 7))
    seen = visit(finished(write_page(scene)), tmp_path, window)
    assert seen["counts"] == [f"Step {k} of {scene.walk.last}" for k in (4, 5, 6, 5, 4, 6)]
    assert seen["sentence"] == str(scene.walk.slide(5).sentence)
    assert (seen["button"], seen["title"], seen["requests"]) == ("Play", problem.title, 0)
    assert set(AWKWARD_NAMES) <= set(seen["labels"])
    assert seen["fonts"] == ["loaded", "loaded"]
    assert (len(set(seen["lefts"])) == 1) == is_stacked
    assert seen["moved"]
    assert seen["slider"] > 150
    assert not seen["overflows"]
