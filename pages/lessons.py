"""The Lessons page: prepared links for a class, and a mystery sample."""

from ordlib.ui import settings, widgets
from ordlib.ui.frame import frame
from ordlib.ui.views.lessons import lesson_list
from ordlib.ui.views.mystery import mystery_view

with frame("Lessons", "What shall I show my class?"):
    view = widgets.segments(settings.LESSONS_VIEW, label_visibility="collapsed", wrap=True)

if view == "mystery":
    mystery_view()
else:
    lesson_list()
