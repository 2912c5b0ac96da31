"""The Method page's formulas, and their limits."""

import streamlit as st

from ordlib.inference.families import FAMILIES
from ordlib.report.wording import listed
from ordlib.ui.paper_figures import PAPER

_LAWS = listed([f"{family.article} {family.name}" for family in FAMILIES.values()])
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
        "The q-Gaussian is bounded below q = 1, Gaussian at 1, and Student's t above, with ν = (3 − q)/(q − 1). That ν "
        "is the law's tail exponent, and need not be the data's.",
    ),
    (
        "3 · What the patterns see",
        r"\begin{gathered} P(0123) = \tfrac{1}{8} \qquad P(0132) = \tfrac{1}{16} \\[3pt]"
        r"P(0213) = \tfrac{1}{24} \qquad P(0312) = \tfrac{1}{48} \\[3pt]"
        r"\theta = P\left(|X_1| > |X_2| + |X_3|\right) \end{gathered}",
        "At D = 4 symmetry alone fixes these four patterns and their mirror images, twelve in all. The law decides "
        "only θ, which rises with q toward 1/3, and sets the other twelve: P(0321) = θ/8 and P(0231) = (1/2 − θ)/8.",
    ),
    (
        "4 · The distance",
        r"\mathrm{PJSD} = \sqrt{\frac{H\!\left(\frac{P + Q}{2}\right) - \frac{H(P) + H(Q)}{2}}{\ln 2}}",
        "H is Shannon's entropy, P the data's distribution of patterns and Q the law's. The fit is the q of least "
        "PJSD. The baseline is what a true q-Gaussian typically scores at the data's length.",
    ),
    (
        "5 · Which law",
        r"\min_{Q \text{ in the family}} \mathrm{PJSD}(P, Q)",
        f"At D = 6, each family gets its least PJSD: {_LAWS}. A family is ruled out if 95% of its own samples come "
        "closer, and the answer says so firmly at 99%.",
    ),
    (
        "6 · The tail",
        r"P(|X| > x) \sim x^{-\nu}",
        "The exponent ν is measured without patterns, by the likelihood of the largest tenth of the steps. The density "
        "falls with ν + 1. A tail that may be exponential gets no exponent.",
    ),
    (
        "7 · The order",
        r"\text{turning rate} = 1 - P(012) - P(210)",
        "For a random walk half of all points are peaks or troughs: fewer if steps persist, more if they reverse. The "
        "test sets the real order against its shuffles, and looks for an echo at up to 40 steps.",
    ),
    (
        "8 · Do two q differ",
        r"t = \frac{q_1 - q_2}{\text{standard error}}",
        "The error comes from how far each of ten blocks of time pulls each q. Series that share their times are cut "
        "alike, so that what moves both cancels.",
    ),
)

_NOT_SAID = """
- **That the steps are q-Gaussian.** At D = 4 some q fits nearly any symmetric law. Analyze's Law tab tries rivals.
- **How heavy the tail is.** q describes the bulk, and a sharp peak raises it too. See the Tail tab.
- **How large the steps are.** Patterns ignore the scale, so q is a shape and no measure of risk. The size of a \
rare step is given beside it, and describes the record, not the future.
- **What comes next.** The steps are shuffled, so their order plays no part in q. The Patterns tab tests it.
- **That one law held throughout.** Calm and wild spells, or a daily or yearly cycle, mix into a heavy tail. Spells \
also make the interval too narrow, most of all in a short series.
"""

_OTHER_ANSWERS = """
- **A law that fits is not proven.** Only a few are tried, all symmetric. At 500 steps most of them fit, and the \
true one is ruled out one time in twenty.
- **A tail exponent is no proof of a power law.** It holds for the largest tenth of the steps. No exponent means that \
they cannot tell, not that the tail is light.
- **Passing the test of order does not prove a random walk.** It looks back no further than 40 steps.
- **Two q that do not clearly differ may still differ.** A few hundred steps seldom tell 1.5 from 1.7. Calm and \
wild spells also raise false alarms.
"""

_DEPARTURES = """
- **Many shuffles, against theory.** The paper's single shuffle throws most of the information away. Its method is \
one switch away on the Analyze page.
- **An interval, and rival laws.** A minimum that reaches a one-shuffle baseline is a very lenient test.
- **The baseline has the data's length,** since it shrinks as 1/√N.
- **Rounded steps are spread over their rounding unit.** Breaking their ties by tiny noise can raise q.
- **q runs to 2.9, not 2.5.** Sums taken inside each window lose no small step to rounding.
- **The inverse cubic law is q = 3/2.** At 5/3 it is the density that is cubic, and the variance ends.
"""


def formulas_view() -> None:
    for pair in zip(_FORMULAS[::2], _FORMULAS[1::2], strict=True):
        for column, (title, formula, remark) in zip(st.columns(2, border=True), pair, strict=True):
            column.subheader(title, anchor=False)
            column.latex(formula)
            column.markdown(remark)


def limits_view() -> None:
    topics = {
        "What q does not say": _NOT_SAID,
        "What the tests do not say": _OTHER_ANSWERS,
        "Where this departs from the paper": _DEPARTURES,
    }
    for column, (title, text) in zip(st.columns(len(topics), gap="large"), topics.items(), strict=True):
        column.header(title, anchor=False)
        column.markdown(text)
    st.caption(PAPER)
