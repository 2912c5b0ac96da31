import re
from pathlib import Path

ROOT = Path(__file__).parents[1]


def test_the_docs_list_every_note_code_and_no_other():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "ordlib" / "report").glob("*.py"))
    used = set(re.findall(r'Note\(\s*"(\w+)"', source))
    table = (ROOT / "docs" / "data.md").read_text(encoding="utf-8").split("## Note codes")[1].split("\n## ")[0]
    assert set(re.findall(r"^\| `(\w+)` \|", table, re.MULTILINE)) == used
