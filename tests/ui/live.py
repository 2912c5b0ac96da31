"""Reads what a page without a browser has handed to the live drawing code."""

import json


def _header(app, key):
    (found,) = (element.proto for element in app.get("bidi_component") if element.proto.id.endswith(f"-{key}"))
    return json.loads(found.bytes.partition(b"\n")[0])


def drawn(app, name):
    """A picture's message. Its `frame` has `bars` and `theory`, in lexicographic order."""
    return _header(app, f"picture-{name}")


def slider_value(app, key):
    return _header(app, f"slider-{key}")["value"]
