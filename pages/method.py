"""The Method page: two races against the usual tools, the impostors of 5/3, the formulas and the limits."""

from ordlib.ui import teaching_settings as settings
from ordlib.ui import widgets
from ordlib.ui.frame import frame
from ordlib.ui.views.method.estimator_contest import estimators_view
from ordlib.ui.views.method.formulas import formulas_view, limits_view
from ordlib.ui.views.method.impostors import impostors_view
from ordlib.ui.views.method.law_contest import laws_view

VIEWS = {
    "estimators": estimators_view,
    "laws": laws_view,
    "impostors": impostors_view,
    "formulas": formulas_view,
    "limits": limits_view,
}

with frame("Method", "How far can I trust it?"):
    topic = widgets.segments(settings.TOPIC, label_visibility="collapsed", wrap=True)

VIEWS[topic]()
