"""The office's pages keep themselves up to date, however slowly the server answers."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser import field_support as form
from tests.unit.web.support import MASONRY, revision

IN_TURN = """async () => {
  const { inTurn } = await import("/static/office/turns.js");
  const log = [];
  const act = inTurn(async (name, ms) => {
    log.push(`${name} starts`);
    await new Promise((resolve) => setTimeout(resolve, ms));
    log.push(`${name} ends`);
    if (name === "slow") throw new Error("refused");
  });
  const ends = await Promise.allSettled([act("slow", 50), act("quick", 0)]);
  return [log, ends.map(({ status }) => status)];
}"""


@pytest.fixture
def desk(desk):
    expect(desk.get_by_text("Aún no hay sedes")).to_be_visible()
    return desk


@contextmanager
def unanswered(page, pattern):
    """Requests for `pattern` wait until the block ends."""
    waiting, holding = [], True
    page.route(pattern, lambda route: waiting.append(route) if holding else route.continue_())
    yield
    holding = False
    for route in waiting:
        route.continue_()


def test_a_click_and_the_poll_that_meets_it_load_the_report_once(desk):
    asked = []
    desk.on("request", lambda request: asked.append(request.url))
    with unanswered(desk, "**/overview?*"):
        with desk.expect_request("**/overview?*"):
            form.click(desk, "Probar el ejemplo")
        desk.wait_for_timeout(1000)  # Room for several polls.
    expect(form.report(desk).get_by_text("JER-02B").first).to_be_visible()
    desk.wait_for_event("request", lambda request: request.url.endswith("/status"))
    assert sum("/report?" in url for url in asked) == 1


def test_leaving_a_ranking_that_is_being_renewed_does_not_stop_the_next_page(server, desk):
    server.office.send(revision(MASONRY))
    form.report(desk)
    with unanswered(desk, "**/overview?*"):
        with desk.expect_request("**/overview?*"):
            server.office.send(revision(MASONRY, school_name="La Loma", school_id="2"))
        form.open_step(desk, "Registros")
    server.office.send(revision(MASONRY, school_name="El Hato", school_id="3"))
    desk.clock.fast_forward(11_000)
    expect(desk.get_by_role("link", name="El Hato")).to_be_visible()


def test_someone_using_the_report_is_told_of_new_data_and_chooses_when(server, desk):
    server.office.send(revision(MASONRY))
    form.report(desk).get_by_text("0536801-1").first.click()
    server.office.send(revision(MASONRY, school_name="La Loma", school_id="2"))
    expect(desk.get_by_text("Llegaron datos nuevos.")).to_be_visible()
    expect(form.report(desk).get_by_text("La Loma")).to_have_count(0)
    form.click(desk, "Actualizar")
    expect(form.report(desk).get_by_text("La Loma").first).to_be_visible()
    expect(desk.get_by_text("Llegaron datos nuevos.")).to_have_count(0)
    expect(desk.locator("iframe")).to_have_count(1)


def test_redraws_take_turns_and_go_on_after_a_failure(desk):
    log, ends = desk.evaluate(IN_TURN)
    assert log == ["slow starts", "slow ends", "quick starts", "quick ends"]
    assert ends == ["rejected", "fulfilled"]
