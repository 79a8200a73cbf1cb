"""Questions on screen: the panel that asks one, and the form in which a lecturer writes one."""
