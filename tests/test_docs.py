"""The manual's Java examples run, and its links lead somewhere."""

import re
import shutil

import pytest
from support import JAR, NOTEBOOKS, ROOT, Kernel

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    return re.findall(r"^```java\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", list(filter(examples, PAGES)), ids=lambda page: page.name)
def test_a_pages_examples_run_in_order(page, tmp_path):
    shutil.copytree(NOTEBOOKS / "data", tmp_path / "notebooks" / "data")
    (tmp_path / "lib" / "target").mkdir(parents=True)
    shutil.copy(JAR, tmp_path / "lib" / "target")
    with Kernel.started(tmp_path / "notebooks") as kernel:
        for example in examples(page):
            kernel.run(example)


@pytest.mark.parametrize("page", [*PAGES, *sorted(NOTEBOOKS.glob("*.ipynb"))], ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
