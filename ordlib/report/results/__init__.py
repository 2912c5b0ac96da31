"""The sentences of the results of `ordlib.inference`. Each claim has one function, which every outlet calls."""

from collections.abc import Callable
from typing import Any

from ordlib.inference.asymmetry import AsymmetryTest
from ordlib.inference.crosschecks import CrossChecks
from ordlib.inference.fit import QFit
from ordlib.inference.law_comparison import FamilyFit, LawComparison
from ordlib.inference.memory import MemoryTest
from ordlib.inference.reach import VolatilityShare
from ordlib.inference.shape import Miss, ShapeTest
from ordlib.inference.tail import TailFit
from ordlib.printing import describe
from ordlib.report.results import law_words, order_words, q_words, tail_words


def _register(result_type: type, **parts: Callable[..., str | None]) -> None:
    """Give `describe` the function that words each part of this type of result. A part with nothing to say is ""."""

    def words(result: object, part: str = "text", *context: Any) -> str:
        return parts[part](result, *context) or ""

    describe.register(result_type, words)


_register(QFit, text=q_words.describe, reason=q_words.reason)
_register(CrossChecks, text=q_words.describe_checks, explain=q_words.explain_checks)
_register(
    LawComparison, text=law_words.describe, miss=law_words.miss, finding=law_words.finding, caveat=law_words.caveat
)
_register(FamilyFit, text=law_words.law_text)
_register(ShapeTest, text=law_words.describe_shape)
_register(Miss, text=law_words.describe_pattern)
_register(AsymmetryTest, text=law_words.describe_asymmetry)
_register(MemoryTest, text=order_words.describe, reason=order_words.reason)
_register(VolatilityShare, text=order_words.describe_share)
_register(TailFit, text=tail_words.describe, reason=tail_words.reason)
