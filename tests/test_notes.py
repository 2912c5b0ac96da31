"""Words have one home, and the docs know every note."""

import ast
import re
from pathlib import Path

from ordlib.report.note import WORDINGS

ROOT = Path(__file__).parents[1]
WORDS = sorted((ROOT / "ordlib" / "report").rglob("*.py"))


def nodes(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def test_the_docs_list_every_note_code_and_no_other():
    table = (ROOT / "docs" / "data.md").read_text(encoding="utf-8").split("## Note codes")[1].split("\n## ")[0]
    assert set(re.findall(r"`(\w+)`", " ".join(re.findall(r"^\|(.*?)\|", table, re.MULTILINE)))) == WORDINGS.keys()


def test_every_note_that_is_made_has_words():
    source = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("ordlib/**/*.py"))
    made = set(re.findall(r'\bNote\(\s*"(\w+)"', source))
    assert len(made) > 20 and made - WORDINGS.keys() == set()


def test_printed_results_fit_the_code_page_of_a_redirected_windows_console():
    for path in WORDS:
        tree = list(nodes(path))
        remarks = {node.value for node in tree if isinstance(node, ast.Expr)}
        texts = [node.value for node in tree if isinstance(node, ast.Constant) and node not in remarks]
        # These are for a file or for the page.
        if path.name not in ("methods.py", "captions.py", "race_words.py"):
            text = "".join(map(str, texts))
            assert text.encode("cp1252", "ignore").decode("cp1252") == text, path


def test_no_text_is_multiplied():
    def is_text(node):
        return isinstance(node, ast.JoinedStr) or (
            isinstance(node, ast.Constant) and len(str(node.value)) > 1 and isinstance(node.value, str)
        )

    found = [
        f"{path.name}:{node.lineno}"
        for path in [*ROOT.glob("ordlib/**/*.py"), *ROOT.glob("pages/*.py")]
        for node in nodes(path)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult) and is_text(node.left)
    ]
    assert found == []
