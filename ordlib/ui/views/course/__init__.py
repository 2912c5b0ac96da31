"""The Lessons page's course. A file in `lessons/` makes its lesson from the names here."""

from ordlib.ui.views.course.attempts import Attempt
from ordlib.ui.views.course.lesson import Lesson, Prediction

__all__ = ["Attempt", "Lesson", "Prediction"]
