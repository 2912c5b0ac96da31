"""The settings of the Method page, each declared once. The seed is `settings.SEED`."""

from dataclasses import replace

from ordlib.laws import MAX_Q, MIN_Q
from ordlib.ui.setting_types import Choice, Real, Stops
from ordlib.ui.settings import Q

TOPIC = Choice(
    "topic",
    "Topic",
    "estimators",
    {
        "estimators": "Estimating q",
        "laws": "Naming the law",
        "impostors": "Impostors",
        "formulas": "Formulas",
        "limits": "Limits",
    },
)
TRUE_Q = Real("true_q", "True q", 1.5, MIN_Q, MAX_Q, 0.05, help=Q.help)
SAMPLE_LENGTH = Stops("sample", "Steps in a sample", 5_000, (250, 500, 1_000, 2_000, 5_000, 10_000, 20_000))
OUTLIERS = Stops(
    "outliers",
    "Outliers, in percent",
    0,
    (0, 0.1, 0.5, 1, 2, 5, 10),
    help="The share of the steps that is replaced by wild values, as by faults in the data. They lie 50 to 200 "
    "interquartile ranges from the center, and there is at least one.",
)
# A key of its own: this race always shows the clean steps too, so it has no 0.
LAW_OUTLIERS = replace(OUTLIERS, key="law_outliers", default=0.5, stops=OUTLIERS.stops[1:])
IMPOSTOR = Choice(
    "impostor",
    "Impostor",
    "laplace",
    {"laplace": "Laplace", "ticks": "Ticks", "times": "Uneven times", "skew": "Skew"},
)
