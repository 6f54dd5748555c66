"""What every page must pass: it fits its screen, splits no word, and has no serious accessibility fault.

Each check takes a Playwright page or frame, and returns what is wrong as a list of sentences.
"""

from functools import cache

from tests.support import ROOT, unavailable

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True}
#: A longer run of letters is no word, and may break anywhere.
LONGEST_WORD = 20

_OVERFLOW = """() => {
  const page = document.documentElement;
  const found = page.scrollWidth > page.clientWidth ? [`the page is ${page.scrollWidth} px wide`] : [];
  const scrolls = (node) => node.matches("[tabindex]") && getComputedStyle(node).overflowX === "auto";
  const range = document.createRange();
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let text; (text = texts.nextNode()); ) {
    const parent = text.parentElement;
    if (!text.data.trim() || !parent.checkVisibility() || parent.closest(".leaflet-container")) continue;
    range.selectNodeContents(text);
    const box = range.getBoundingClientRect();
    for (let node = parent; node && box.width && !scrolls(node); node = node.parentElement) {
      const style = getComputedStyle(node);
      if (node !== page && style.overflowX === "visible") continue;
      const frame = node.getBoundingClientRect();
      if (style.textOverflow === "ellipsis" || frame.width <= 1) break;  // Shortened or hidden on purpose.
      if (box.right <= frame.right + 1 && box.left >= frame.left - 1) continue;
      found.push(`"${text.data.trim().slice(0, 40)}" runs out of <${node.localName}>`);
      break;
    }
  }
  return found;
}"""
_SPLIT_WORDS = r"""(longest) => {
  const found = new Set();
  const range = document.createRange();
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let text; (text = texts.nextNode()); ) {
    if (!text.parentElement.checkVisibility() || text.parentElement.closest("svg")) continue;
    for (const { 0: word, index } of text.data.matchAll(/[\p{L}\p{N}]{2,}/gu)) {
      range.setStart(text, index);
      range.setEnd(text, index + word.length);
      const lines = new Set([...range.getClientRects()].filter((r) => r.width).map((r) => Math.round(r.top)));
      if (lines.size > 1 && word.length <= longest) found.add(`"${word}" is split over ${lines.size} lines`);
    }
  }
  return [...found];
}"""
_AXE = """async () => {
  const { violations } = await axe.run({ iframes: false, resultTypes: ["violations"] });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.slice(0, 5).map((n) => `${id} at ${n.target}: ${n.failureSummary}`));
}"""


def overflow(page):
    """Sideways scrolling, and text that is cut off. A box that takes the keyboard's focus may scroll."""
    return page.evaluate(_OVERFLOW)


def split_words(page):
    return page.evaluate(_SPLIT_WORDS, LONGEST_WORD)


@cache
def _axe_source():
    path = ROOT / "node_modules" / "axe-core" / "axe.min.js"
    if not path.exists():
        unavailable("axe-core is not installed: run npm install")
    return path.read_text(encoding="utf-8")


def serious_faults(page):
    """By axe-core. Frames inside the page are not entered: check each by itself."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(f"() => {{ {_axe_source()} }}")  # The page's policy would refuse a script tag.
    return page.evaluate(_AXE)


def page_faults(page):
    """All three checks, on what is shown now."""
    return [*overflow(page), *split_words(page), *serious_faults(page)]
