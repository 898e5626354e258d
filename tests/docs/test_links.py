"""Every reference to a page of the manual leads somewhere."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S)


def links(page):
    return [link for link in re.findall(r"\]\(([^)\s]+)\)", prose(page)) if "://" not in link]


def target(page, link):
    path = link.partition("#")[0]
    return (page.parent / path).resolve() if path else page.resolve()


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    found, anchor = target(page, link), link.partition("#")[2]
    return found.exists() and (not anchor or anchor in anchors(found))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_its_links_and_anchors_resolve(page):
    assert [link for link in links(page) if not resolves(page, link)] == []


def test_every_page_is_linked_from_another():
    linked = {found for page in PAGES for link in links(page) if (found := target(page, link)) != page.resolve()}
    assert [page.name for page in PAGES[1:] if page.resolve() not in linked] == []


def test_pages_that_the_source_names_exist():
    sources = [ROOT / "docker-compose.yml"]
    sources += [source for package in ROOT.glob("*/__init__.py") for source in package.parent.rglob("*.py")]
    named = {(name, source) for source in sources for name in re.findall(r"docs/[\w/-]+\.md", source.read_text())}
    assert named
    assert [(name, source) for name, source in named if not (ROOT / name).exists()] == []


def test_files_that_a_contributor_is_sent_to_exist():
    named = re.findall(r"`(\w+/[\w/]+\.py)`", prose(ROOT / "docs/contributing.md"))
    assert named
    assert [name for name in named if not (ROOT / name).exists()] == []
