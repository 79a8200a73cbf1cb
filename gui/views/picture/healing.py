"""A picture that heals as the decoder steps."""

from guardspace.gui.views.picture import picture

VIEW, PANEL = picture.VIEW, picture.PANEL
