"""Saves a chart through its menu, as a visitor does."""


def download(page, chart, kind):
    """The text of the chart's "CSV" or "SVG"."""
    return named_download(page, chart, kind)[1]


def named_download(page, chart, kind):
    own = page.locator(f".st-key-chart-{chart}")
    own.wait_for()
    group = page.locator('[class*="st-key-charts-"]', has=own)
    (group if group.count() else own).locator(".opens-downloads:visible").first.click()
    with page.expect_download() as started:
        page.locator(f'.downloads [data-chart="{chart}"]').get_by_role("button", name=kind).click()
    name = started.value.suggested_filename
    assert name.startswith(chart) and name.endswith(f".{kind.lower()}")
    return name, started.value.path().read_text(encoding="utf-8")
