"""Charts that follow a drag of q. Python computes them for every stop of the q slider, and the browser only draws.

A page shows one `live_slider`, then its pictures with `show_picture`, and ends with `send_stops`.
"""

from ordlib.ui.live.picture import Picture, send_stops, show_picture
from ordlib.ui.live.slider import live_slider, settled

__all__ = ["Picture", "live_slider", "send_stops", "settled", "show_picture"]
