"""The Method page's two topics that are only read: the formulas, and the limits."""

import streamlit as st

# Title, formula and one remark.
_FORMULAS = (
    (
        "1 · The walk",
        r"Y_n = \sum_{i=1}^{n} (X_i - \operatorname{median} X)",
        "The steps X are shuffled, centered and summed. A pattern lists the ranks of D neighboring points of Y: "
        "(9, 13, 8) is 120.",
    ),
    (
        "2 · The law of the steps",
        r"p(x) \propto \left[1 - (1 - q)\,x^2\right]_+^{1/(1 - q)}",
        "The q-Gaussian is bounded below q = 1 and Gaussian at 1. Above, its tail P(|X| > x) falls with exponent "
        "(3 − q)/(q − 1).",
    ),
    (
        "3 · What the patterns see",
        r"\theta = P\left(|X_1| > |X_2| + |X_3|\right)",
        "At D = 4 this one number is all that a symmetric law decides: P(0321) = θ/8 and P(0231) = (1/2 − θ)/8. "
        "It rises with q, toward 1/3.",
    ),
    (
        "4 · The distance",
        r"\mathrm{PJSD} = \sqrt{\frac{H\!\left(\frac{P + Q}{2}\right) - \frac{H(P) + H(Q)}{2}}{\ln 2}}",
        "H is Shannon's entropy, P the data's distribution of patterns and Q the law's. The fit is the q of least "
        "PJSD. The baseline is what a true q-Gaussian typically scores at the data's length.",
    ),
)

_NOT_SAID = """
- **That there is a power law.** At D = 4 some q fits nearly any symmetric law. Only the shape test can object.
- **How likely an extreme step is.** q describes the bulk of the steps. For the far tail, see the cross-checks.
- **How large the steps are.** Patterns ignore the scale, so q is no measure of volatility or risk.
- **What comes next.** The steps are shuffled, so their order plays no part in q.
- **That one law held throughout.** Calm and wild times mix into a heavy tail. They also make the interval too \
narrow, most of all in a short series.
"""

_DEPARTURES = """
- **Many shuffles, against theory.** The paper's single shuffle throws most of the information away. Its method is \
one switch away on the Analyze page.
- **An interval and two tests.** A minimum that reaches a one-shuffle baseline is a very lenient test.
- **The baseline has the data's length,** since it shrinks as 1/√N.
- **Steps are spread over their tick.** Breaking their ties by tiny noise raises q.
- **q runs to 2.9, not 2.5.** Sums taken inside each window lose no small step to rounding.
- **The inverse cubic law is q = 3/2.** At 5/3 it is the density that is cubic, and the variance ends.
"""


def formulas_view() -> None:
    for pair in (_FORMULAS[:2], _FORMULAS[2:]):
        for column, (title, formula, remark) in zip(st.columns(2, border=True), pair, strict=True):
            column.subheader(title, anchor=False)
            column.latex(formula)
            column.markdown(remark)


def limits_view() -> None:
    topics = {"What q does not say": _NOT_SAID, "Where this departs from the paper, and why": _DEPARTURES}
    for column, (title, text) in zip(st.columns(2, gap="large"), topics.items(), strict=True):
        column.header(title, anchor=False)
        column.markdown(text)
    st.caption(
        "The paper: Mateos Roig, Zunino and Olivares, "
        "“Unveiling Amplitude Distributions via the Ordinal Language of Random Walks”."
    )
