"""The chain as it writes the strip."""

from guardspace.gui.views.channel import burst_lengths

VIEW, PANEL = burst_lengths.VIEW, burst_lengths.PANEL
