"""What the pages share: the frame, the URL settings, the caches and the way to show a chart."""
