import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_docs_list_every_note_code_and_no_other():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "ordlib").rglob("*.py"))
    # A finding with None for its text only reaches the verdict.
    used = set(re.findall(r'(?:Note|Finding|\.tell)\(\s*"(\w+)",(?!\s*None)', source))
    table = (ROOT / "docs" / "data.md").read_text(encoding="utf-8").split("## Note codes")[1].split("\n## ")[0]
    assert set(re.findall(r"^\| `(\w+)` \|", table, re.MULTILINE)) == used
