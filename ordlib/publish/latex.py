"""Any text as LaTeX that prints it, with no package and under any engine."""

import re
import unicodedata

_GREEK = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi
psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"""
_MATH = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", (f"\\{name}" for name in _GREEK.split()), strict=True))
_MATH |= {"−": "-", "±": r"\pm", "×": r"\times", "·": r"\cdot", "≤": r"\le", "≥": r"\ge", "∞": r"\infty", "µ": r"\mu"}
_MATH |= {"°": r"^\circ", "²": "^2", "³": "^3", "<": "<", ">": ">", "|": "|"}
_COMMANDS = {"\\": "textbackslash", "~": "textasciitilde", "^": "textasciicircum", "…": "dots", "€": "texteuro"}
_COMMANDS |= {"£": "pounds", "¥": "textyen", "ß": "ss", "ø": "o", "Ø": "O", "æ": "ae", "Æ": "AE", "ł": "l", "Ł": "L"}
_COMMANDS |= {"œ": "oe", "ı": "i", "`": "textasciigrave"}
_SYMBOLS = (
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {character: f"${code}$" for character, code in _MATH.items()}
    | {character: f"\\{name}{{}}" for character, name in _COMMANDS.items()}
    | {"–": "{--}", "—": "{---}", "‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}", '"': r"\texttt{\char34}"}
    # After a row's end, these would be taken for its argument.
    | {"[": "{[}", "*": "{*}"}
)
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)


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
    if character in _SYMBOLS:
        return _SYMBOLS[character]
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return character
