"""Opens a page of the app without a browser."""

from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from streamlit.testing.v1 import AppTest

APP = Path(__file__).parents[2] / "app.py"


def open_link(link):
    parts = urlsplit(link)
    app = AppTest.from_file(str(APP), default_timeout=120)
    if parts.path:
        app.switch_page(f"pages/{parts.path}.py")
    app.query_params.update(parse_qsl(parts.query, keep_blank_values=True))
    app.run()
    assert not app.exception, app.exception[0]
    return app


def prose(app):
    return " ".join(element.value for element in app.markdown)
