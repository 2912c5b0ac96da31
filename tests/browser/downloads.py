"""Saves a chart through its menu, as a visitor does."""


def download(page, chart, kind):
    """The text of the chart's "CSV" or "SVG"."""
    own = page.locator(f".st-key-chart-{chart}")
    own.wait_for()
    group = page.locator('[class*="st-key-charts-"]', has=own)
    (group if group.count() else own).locator(".opens-downloads:visible").first.click()
    with page.expect_download() as started:
        page.locator(f'.downloads [data-chart="{chart}"]').get_by_role("button", name=kind).click()
    assert started.value.suggested_filename == f"{chart}.{kind.lower()}"
    return started.value.path().read_text(encoding="utf-8")
