"""Any text as LaTeX that prints it, with no package and under any engine."""

import re
import unicodedata

from pylatexenc.latexencode import unicode_to_latex

# Western and Central European letters, plain Greek, and common signs. pylatexenc writes most others with commands
# that need a package, and so would stop the compiler.
_KNOWN = re.compile(r"(?!ŉ|ſ)[ -ſΑ-Ωα-ω–—‘-„†-•…‰€℃™−∞≈≤≥]")
# LaTeX's default font encoding lacks these.
_ONLY_IN_T1 = '"«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„|'
# After a row's end, the first two would be taken for its argument.
_OWN = {"[": "{[}", "*": "{*}", "`": r"{\textasciigrave}", '"': r"\textquotedbl"}


def escaped(text: str) -> str:
    """Letters that pdfLaTeX has no font for print as question marks there, and as they are in XeLaTeX or LuaLaTeX."""
    # TeX would join two hyphens into a dash, and two apostrophes into a quotation mark.
    pieces = re.split(r"(?<=-)(?=-)|(?<=')(?=')", unicodedata.normalize("NFC", text))
    joined = "{}".join("".join(map(_character, piece)) for piece in pieces)
    return re.sub(r"[^\x00-\x7f]+", _by_engine, joined)


def _by_engine(letters: re.Match[str]) -> str:
    return rf"\ifdefined\Umathcode {letters[0]}\else {'?' * len(letters[0])}\fi{{}}"


def _character(character: str) -> str:
    if not character.isprintable():
        return " "
    if not _KNOWN.match(character):
        return character
    code: str = _OWN.get(character) or unicode_to_latex(character, unknown_char_warning=False)
    return rf"{{\fontencoding{{T1}}\selectfont{code}}}" if character in _ONLY_IN_T1 else code
