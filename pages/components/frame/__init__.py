"""What surrounds the tabs: navigation, the toolbar, the first screen and the page skeleton."""
