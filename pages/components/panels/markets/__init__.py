"""The sidebar and the tabs of the Markets page."""
