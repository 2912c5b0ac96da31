from ordlib.ui.frame import frame

frame("Method", "...")
